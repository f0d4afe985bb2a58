/* The C API of conify, in C99.
 *
 * Each *_new and conify_convert gives a handle for the matching *_free, which accepts NULL; on
 * failure the handle is NULL. A handle that a function takes as const may be used by several
 * threads at once. Strings are UTF-8. Nothing is printed, and no exception leaves a function. */
#ifndef CONIFY_CONIFY_H
#define CONIFY_CONIFY_H

#include "conify/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef enum conify_status {
  CONIFY_OK = 0,
  CONIFY_FAILED = 1,  /* the input, a pass or a plugin is at fault */
  CONIFY_INVALID = 2, /* an argument is at fault */
  CONIFY_NO_MEMORY = 3
} conify_status;

/* Why the last call on this thread that did not give CONIFY_OK failed. */
const char* conify_last_error(void);

const char* conify_version(void);

/* Wherever one is asked for it may be NULL. */
typedef void (*conify_warning_fn)(void* user, const char* warning);

/* The built-in passes, and those that are added. */
typedef struct conify_registry conify_registry;
conify_status conify_registry_new(conify_registry** registry);
conify_status conify_registry_load_plugin(conify_registry* registry, const char* path);
/* The descriptor is copied; its function and data must outlive the pipelines that use them. */
conify_status conify_registry_add_pass(conify_registry* registry, const conify_pass* pass);
void conify_registry_free(conify_registry* registry);

/* `passes` is as for --passes. A NULL registry has the built-in passes. The pipeline does not need
 * the registry afterwards. */
typedef struct conify_pipeline conify_pipeline;
conify_status conify_pipeline_new(const conify_registry* registry, const char* passes,
                                  conify_pipeline** pipeline);
void conify_pipeline_free(conify_pipeline* pipeline);

/* Keys and values are the command line's: tolerance, to, glyphs, text, variation, face, select,
 * family and jobs (default 1); and name, which stands for the input in messages. */
typedef struct conify_options conify_options;
conify_status conify_options_new(conify_options** options);
conify_status conify_options_set(conify_options* options, const char* key, const char* value);
void conify_options_free(conify_options* options);

/* Converts an SVG, font or IR file in memory. A NULL pipeline or options give the defaults. */
typedef struct conify_output conify_output;
conify_status conify_convert(const void* input, size_t size, const conify_pipeline* pipeline,
                             const conify_options* options, conify_warning_fn warn, void* user,
                             conify_output** output);
/* Followed by a NUL that the size does not count. */
const char* conify_output_data(const conify_output* output);
size_t conify_output_size(const conify_output* output);
void conify_output_free(conify_output* output);

/* An outline of the caller's own, with its tolerance in its own units. */
typedef struct conify_outline conify_outline;
conify_status conify_outline_new(double tolerance, conify_outline** outline);
/* Makes lambda treat it as a glyph. */
conify_status conify_outline_set_glyph(conify_outline* outline, double italic_angle);
/* The first segment is a CONIFY_MOVE. */
conify_status conify_outline_add(conify_outline* outline, const conify_segment* segment);
/* Calls back with each segment in order. A callback that returns other than 0 ends the walk. */
conify_status conify_outline_walk(const conify_outline* outline,
                                  int (*visit)(void* user, const conify_segment* segment),
                                  void* user);
/* How much of the tolerance the passes have spent, at most. */
double conify_outline_error(const conify_outline* outline);
void conify_outline_free(conify_outline* outline);

/* Gives a new outline, and leaves the input as it is. A NULL pipeline is the default one. */
conify_status conify_pipeline_run(const conify_pipeline* pipeline, const conify_outline* input,
                                  conify_warning_fn warn, void* user, conify_outline** result);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
