/* The pass slant(angle=12), which leans outlines to the right.
 *
 *   cc -std=c99 -shared -fPIC slant_plugin.c $(pkg-config --cflags conify) -lm -o slant.so
 *   conify logo.svg --plugin ./slant.so --passes 'slant(angle=20),to-quads'
 */
#include <conify/plugin.h>
#include <math.h>

static int slant(conify_call* call) {
  const double shear = tan(call->number(call, "angle", 0) * acos(-1) / 180);
  for (size_t i = 0; i < call->segment_count; ++i) {
    conify_segment segment = call->segments[i];
    for (int k = 0; k < 3; ++k) segment.points[k].x -= segment.points[k].y * shear;
    call->emit(call, &segment);
  }
  return 0;
}

static const conify_option angle = {
    .size = sizeof(conify_option),
    .name = "angle",
    .help = "degrees from upright",
    .type = CONIFY_NUMBER,
    .default_value = "12",
    .min = -89,
    .max = 89,
};

static const conify_pass pass = {
    .size = sizeof(conify_pass),
    .name = "slant",
    .help = "Lean outlines: x becomes x - y tan(angle).",
    .options = &angle,
    .option_count = 1,
    /* Moving the points is exact for every kind but arcs, so those come as conics. */
    .accepts = CONIFY_LINE | CONIFY_QUAD | CONIFY_CONIC | CONIFY_CUBIC | CONIFY_WEIGHTED_CUBIC,
    .run = slant,
};

const conify_plugin* conify_plugin_entry(void) {
  static const conify_plugin plugin = {
      .abi = CONIFY_PLUGIN_ABI, .size = sizeof plugin, .passes = &pass, .pass_count = 1};
  return &plugin;
}
