/* A pass that uses the fields and callbacks of its call.
 * ABI, SIZE and NAME may be overridden to make a faulty plugin. */
#include <conify/plugin.h>
#include <math.h>
#include <string.h>

#ifndef ABI
#define ABI CONIFY_PLUGIN_ABI
#endif
#ifndef SIZE
#define SIZE sizeof(conify_plugin)
#endif
#ifndef NAME
#define NAME "shift"
#endif

static int shift(conify_call* call) {
  const char* act = call->text(call, "act");
  if (call->size < sizeof(conify_call) || call->text(call, "absent")) return 7;
  if (strcmp(act, "fail") == 0) return call->fail(call, (const char*)call->data);
  if (strcmp(act, "warn") == 0)
    call->warn(call, call->is_glyph && call->italic_angle < 0 ? "italic" : "upright");
  call->spend(call, call->budget * (strcmp(act, "overspend") == 0 ? 2 : 0.5));
  for (size_t i = 0; i < call->segment_count; ++i) {
    conify_segment segment = call->segments[i];
    if (!(segment.kind & (CONIFY_MOVE | CONIFY_CLOSE | CONIFY_LINE | CONIFY_CUBIC))) return 8;
    for (int k = 0; k < 3; ++k) {
      segment.points[k].x += strcmp(act, "nan") == 0 ? NAN : call->number(call, "by", 0);
      segment.points[k].y += call->number(call, "by", 1);
    }
    call->emit(call, &segment);
  }
  return 0;
}

static int erase(conify_call* call) { return call->segments == NULL && call->segment_count > 0; }

static const conify_option options[] = {
    {sizeof(conify_option), "by", "x and y", CONIFY_NUMBERS, "0 0", -9, 9, NULL, 2},
    {sizeof(conify_option), "act", "what to do", CONIFY_CHOICE, "well", 0, 0,
     "well|warn|fail|overspend|nan", 0},
};

static char reason[] = "as asked";

static const conify_pass passes[] = {
    {sizeof(conify_pass), "erase", "Draw nothing.", NULL, 0, 63, 0, erase, NULL},
    {sizeof(conify_pass), NAME, "Move outlines.", options, 2, CONIFY_CUBIC, CONIFY_APPROXIMATES,
     shift, reason},
};

const conify_plugin* conify_plugin_entry(void) {
  static const conify_plugin plugin = {ABI, SIZE, .passes = passes, .pass_count = 2};
  return &plugin;
}
