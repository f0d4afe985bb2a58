/* Passes that do what a plugin should not. */
#include <conify/plugin.h>
#include <stdio.h>
#include <stdlib.h>

static int chatter(conify_call* call) {
  puts("hello");
  fflush(stdout);
  for (size_t i = 0; i < call->segment_count; ++i) call->emit(call, &call->segments[i]);
  return 0;
}

static int quit(conify_call* call) { exit(call == NULL); }

static const conify_pass passes[] = {
    {.size = sizeof(conify_pass),
     .name = "chatter",
     .help = "Print.",
     .accepts = 63,
     .run = chatter},
    {.size = sizeof(conify_pass), .name = "quit", .help = "Exit.", .accepts = 63, .run = quit}};

const conify_plugin* conify_plugin_entry(void) {
  static const conify_plugin plugin = {
      .abi = CONIFY_PLUGIN_ABI, .size = sizeof plugin, .passes = passes, .pass_count = 2};
  return &plugin;
}
