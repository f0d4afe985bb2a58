#include "conify/passes.hpp"
#include "corners/rounding.hpp"
#include "outline/paint.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Conics follow a superellipse so well that most of the budget is better left to the last fit.
constexpr double superellipse_share = 0.3;

// A bevel and a circle are exact.
bool has_fitted_corners(const PassOptions& options) {
  if (!options.has("superellipse")) return false;
  const double k = std::abs(options.number("superellipse"));
  return k != 0 && k != 1;
}

Outline run_round_corners(Outline outline, PassContext& context) {
  const PassOptions& options = context.options;
  FilletStyle style;
  if (options.has("smoothing")) style.smoothing = options.number("smoothing");
  if (options.has("lambda")) style.lambda = options.number("lambda");
  const Distortion drawn = distortion_of(outline.placement);
  if (options.has("superellipse")) style.superellipse = options.number("superellipse");
  const double limit = superellipse_share * context.budget;
  style.limit = limit / magnification(drawn.back);
  for (Contour& contour : outline.contours) {
    // A fill shows the closing line and its two corners, whether or not a Z draws it.
    Contour shown = contour;
    shown.closed = contour.closed || is_only_filled(outline);
    if (options.has("radius")) {
      round_corners(shown, std::vector(shown.segments.size() + 1, options.number("radius")), style,
                    drawn);
    } else if (style.smoothing > 0 || style.lambda || style.superellipse) {
      restyle_fillets(shown, style, drawn);
    }
    if (shown.segments == contour.segments) continue;
    contour = std::move(shown);
    context.spent = limit;
  }
  return outline;
}

void check_round_corners(const PassOptions& options) {
  if (options.has("smoothing") && options.has("lambda"))
    throw Error(Code::invalid_argument, "give either smoothing or lambda, not both");
  const bool has_style = options.has("smoothing") || options.has("lambda");
  if (has_style && options.has("superellipse"))
    throw Error(Code::invalid_argument, "give superellipse without smoothing or lambda");
  if (!options.has("radius") && !has_style && !options.has("superellipse"))
    throw Error(Code::invalid_argument,
                "give a radius, smoothing, lambda or superellipse, as in round-corners(radius=4)");
}

}  // namespace

Pass round_corners_pass() {
  static constexpr PassTraits traits{.approximates = has_fitted_corners};
  return {
      .name = "round-corners",
      .help = "Round every corner; without a radius, restyle the circular fillets that are there.",
      .options = {{.name = "radius", .help = "in the drawing's units", .min = 0, .max = 1e14},
                  {.name = "smoothing", .help = "Figma's corner smoothing", .min = 0, .max = 1},
                  {.name = "lambda",
                   .help = "make each fillet one conic of this lambda",
                   .min = 0,
                   .max = 1e9},
                  {.name = "superellipse",
                   .help = "K of CSS's corner-shape: 2 a squircle, 0 a bevel, below 0 concave",
                   .min = -1e9,
                   .max = 1e9}},
      .run = run_round_corners,
      .check = check_round_corners,
      .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
