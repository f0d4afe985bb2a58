#include "outline/tolerance.hpp"

#include <numbers>

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

double resolve(const std::optional<Tolerance>& tolerance, double default_percent, double size) {
  const Tolerance chosen = tolerance.value_or(Tolerance{default_percent, true});
  if (!(chosen.value > 0) || !std::isfinite(chosen.value))
    throw Error(Code::invalid_argument, "the tolerance must be a positive number");
  // A drawing of no size has nothing to be a percentage of, and nothing that could move.
  return chosen.percent ? chosen.value / 100 * (size > 0 ? size : 1) : chosen.value;
}

void warn_if_coarse(const std::optional<Tolerance>& tolerance, double size,
                    std::vector<Diagnostic>& warnings) {
  // Anybody sees an error of this size, so it is seldom wanted.
  constexpr double coarse_percent = 1;
  if (!tolerance || tolerance->percent || !(size > 0)) return;
  if (const double percent = 100 * tolerance->value / size; percent > coarse_percent)
    warnings.push_back(
        coded(Code::coarse_tolerance,
              fmt::format("the tolerance of {0:g} units is {1:.3g}% of its size, and "
                          "will show; for a percentage, write {0:g}%",
                          tolerance->value, percent)));
}

double local_tolerance(double tolerance, double magnification) {
  // Any tolerance suits a shape that is scaled to nothing.
  return magnification > 0 ? std::min(tolerance / magnification, 1e100) : tolerance;
}

double bounded_by_size(const Outline& outline) {
  constexpr double share_of_size = 0.0025;
  const double large_enough = outline.tolerance / share_of_size;
  // The nodes alone settle most outlines, and are quick to ask.
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      if (magnitude(end_point(segment.curve) - contour.start) >= large_enough)
        return outline.tolerance;
  double size = 0;
  for (const Contour& contour : outline.contours)
    size = std::max(size, longer_side(bounds(std::span(&contour, 1))));
  // A speck that no zoom would show is not worth more digits.
  const double least = std::max(1e-4 * outline.tolerance, 1e-9 * magnitude(outline));
  return size > 0 ? std::min(outline.tolerance, std::max(share_of_size * size, least))
                  : outline.tolerance;
}

double single_precision_step(double magnitude) {
  constexpr int fraction_bits = std::numeric_limits<float>::digits - 1;
  return magnitude > 0 && std::isfinite(magnitude)
             ? std::ldexp(1.0, std::ilogb(magnitude) - fraction_bits)
             : magnitude;
}

Precision precision_for(double tolerance) {
  constexpr double error_per_step = std::numbers::sqrt2 / 2 + implied_slack;
  int decimals = 0;
  double scale = 1;
  while (error_per_step > most_printing_share * tolerance * scale && decimals < 40) {
    ++decimals;
    scale *= 10;
  }
  return {decimals, 1 / scale, error_per_step / scale};
}

}  // namespace CONIFY_NAMESPACE
