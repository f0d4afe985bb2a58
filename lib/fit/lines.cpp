// Chords for a curve, by halving.
#include "fit/curve_fit.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void add_lines(const Bezier& curve, CurveFit& progress, int depth) {
  const double error = distance_from_chord(curve);
  if (error <= progress.limit()) return progress.add(Line{curve.start(), curve.end()}, error);
  progress.require_progress(depth);
  for (const Bezier& half : halves(curve)) add_lines(half, progress, depth + 1);
}

}  // namespace

double fit_lines(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(add_lines, curve, limit, out);
}

}  // namespace CONIFY_NAMESPACE
