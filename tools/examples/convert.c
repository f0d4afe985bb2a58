/* Converts the file named by the first argument, with the defaults, to standard output.
 *
 *   cc -std=c99 convert.c $(pkg-config --cflags --libs conify) -o convert
 */
#include <conify/conify.h>
#include <stdio.h>
#include <stdlib.h>

/* NULL on failure, with errno set. */
static char* read_file(const char* path, size_t* size) {
  FILE* file = fopen(path, "rb");
  if (!file) return NULL;
  char* bytes = NULL;
  size_t room = 0;
  for (*size = 0; *size == room; *size += fread(bytes + *size, 1, room - *size, file)) {
    char* larger = realloc(bytes, room = 2 * room + 4096);
    if (!larger) break;
    bytes = larger;
  }
  const int complete = feof(file);
  fclose(file);
  if (complete) return bytes;
  free(bytes);
  return NULL;
}

static void warn(void* path, const char* warning) {
  fprintf(stderr, "%s: %s\n", (const char*)path, warning);
}

int main(int argc, char** argv) {
  if (argc != 2) return fputs("usage: convert FILE\n", stderr), 2;
  size_t size = 0;
  char* input = read_file(argv[1], &size);
  if (!input) return perror(argv[1]), 1;

  conify_output* output = NULL;
  const conify_status status = conify_convert(input, size, NULL, NULL, warn, argv[1], &output);
  free(input);
  if (status != CONIFY_OK) return warn(argv[1], conify_last_error()), 1;

  fwrite(conify_output_data(output), 1, conify_output_size(output), stdout);
  conify_output_free(output);
  return fflush(stdout) != 0 || ferror(stdout);
}
