#include "conify/passes.hpp"
#include "corners/rounding.hpp"
#include "outline/paint.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline run_round_corners(Outline outline, PassContext& context) {
  const PassOptions& options = context.options;
  FilletStyle style;
  if (options.has("smoothing")) style.smoothing = options.number("smoothing");
  if (options.has("lambda")) style.lambda = options.number("lambda");
  const Distortion drawn = distortion_of(outline.placement);
  for (Contour& contour : outline.contours) {
    // A fill shows the closing line and its two corners, whether or not a Z draws it.
    Contour shown = contour;
    shown.closed = contour.closed || is_only_filled(outline);
    if (options.has("radius")) {
      round_corners(shown, options.number("radius"), style, drawn);
    } else if (style.smoothing > 0 || style.lambda) {
      restyle_fillets(shown, style, drawn);
    }
    if (shown.segments != contour.segments) contour = std::move(shown);
  }
  return outline;
}

void check_round_corners(const PassOptions& options) {
  if (options.has("smoothing") && options.has("lambda"))
    throw Error(Code::invalid_argument, "give either smoothing or lambda, not both");
  if (!options.has("radius") && !options.has("smoothing") && !options.has("lambda"))
    throw Error(Code::invalid_argument,
                "give a radius, smoothing or lambda, as in round-corners(radius=4)");
}

}  // namespace

Pass round_corners_pass() {
  return {
      .name = "round-corners",
      .help = "Round every corner; without a radius, restyle the circular fillets that are there.",
      .options = {{.name = "radius", .help = "in the drawing's units", .min = 0, .max = 1e14},
                  {.name = "smoothing", .help = "Figma's corner smoothing", .min = 0, .max = 1},
                  {.name = "lambda",
                   .help = "make each fillet one conic of this lambda",
                   .min = 0,
                   .max = 1e9}},
      .run = run_round_corners,
      .check = check_round_corners};
}

}  // namespace CONIFY_NAMESPACE
