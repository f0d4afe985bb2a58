#include "outline/tolerance.hpp"

#include <numbers>

namespace conify {

double resolve(const std::optional<Tolerance>& tolerance, double default_percent, double size) {
  const Tolerance chosen = tolerance.value_or(Tolerance{default_percent, true});
  if (!(chosen.value > 0) || !std::isfinite(chosen.value))
    throw Error("the tolerance must be a positive number");
  // A drawing of no size has nothing to be a percentage of, and nothing that could move.
  return chosen.percent ? chosen.value / 100 * (size > 0 ? size : 1) : chosen.value;
}

double local_tolerance(double tolerance, double magnification) {
  // Any tolerance suits a shape that is scaled to nothing.
  return magnification > 0 ? std::min(tolerance / magnification, 1e100) : tolerance;
}

Precision precision_for(double tolerance) {
  constexpr double error_per_step = std::numbers::sqrt2 / 2 + implied_slack;
  int decimals = 0;
  double scale = 1;
  while (error_per_step > 0.05 * tolerance * scale && decimals < 40) ++decimals, scale *= 10;
  return {decimals, 1 / scale, error_per_step / scale};
}

double fitting_budget(const Outline& outline) {
  return outline.tolerance - outline.error - precision_for(outline.tolerance).error;
}

}  // namespace conify
