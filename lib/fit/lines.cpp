// Chords for a curve, by halving.
#include "fit/fitting.hpp"

namespace conify {
namespace {

void fit(const Bezier& curve, Fitting& fitting, int depth) {
  const double error = std::min(strip_distance(curve, {}), polygon_length(curve));
  if (error <= fitting.limit()) return fitting.add(Line{curve.start(), curve.end()}, error);
  fitting.require_progress(depth);
  for (const Bezier& half : halves(curve)) fit(half, fitting, depth + 1);
}

}  // namespace

double fit_lines(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(fit, curve, limit, out);
}

}  // namespace conify
