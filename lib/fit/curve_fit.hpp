// What the quadratic and the cubic fitter share: the easy cases, and cutting a curve that is hard.
#pragma once

#include "fit/spline.hpp"
#include "fit/to_beziers.hpp"

namespace CONIFY_NAMESPACE {

// The fit of one input curve, in progress.
class CurveFit {
 public:
  // `magnitude` is the curve's largest coordinate.
  CurveFit(double magnitude, double limit, std::vector<Curve>& out);

  double limit() const { return limit_; }
  double error() const { return error_ + noise_; }
  void add(const Curve& curve, double error);
  // Counts a move of the curve itself against the limit.
  void set_aside(double distance) {
    noise_ += distance;
    limit_ -= distance;
  }

  // Throws once halving has gone so deep that it cannot help.
  void require_progress(int depth) const;

 private:
  std::vector<Curve>& out_;
  std::size_t first_;
  double noise_, limit_, error_ = 0;
};

double magnitude(const Bezier& curve);
double magnitude(const EllipseArc& arc);

// Relative to the curve's start.
Ends ends_of(const Bezier& curve);
Ends ends_of(const EllipseArc& arc);

// A bound on the distance between the curve and a Bézier with the same ends and these control
// points, from the strip along the chord that holds both. Infinity if either overshoots the chord.
double strip_distance(const Bezier& curve, std::span<const Point> controls);

// A bound on the distance between the curve and its chord.
inline double distance_from_chord(const Bezier& curve) {
  return std::min(strip_distance(curve, {}), polygon_length(curve));
}

// Whether the curve is a line but for a stray handle, as editors leave them. A browser strokes it
// as a line, so that handle turns no cap and no mitre. It lies within `slack` of its chord.
bool has_stray_handle(const Bezier& curve, double slack);

// Adds the chord if it is within the limit, and has the end tangents that a viewer shows.
bool try_line(const Bezier& curve, CurveFit& progress);

// Beyond this weight nearly all of a curve lies in a sliver of its parameter range, where
// matching fails. Halving takes the root of the weight.
inline bool is_steep(const Bezier& curve) { return std::max(curve.w[1], curve.w[2]) > 30; }

// If the curve has cusps, calls fit(part, progress, 1) for the parts between them.
bool fit_between_cusps(const Bezier& curve, CurveFit& progress,
                       void (*fit)(const Bezier&, CurveFit&, int depth));

std::array<Bezier, 2> halves(const Bezier& curve);
std::array<EllipseArc, 2> halves(const EllipseArc& arc);

// Runs a recursive fitter on one input curve, and returns the error.
template <class Shape>
double fit_with(void (*fit)(const Shape&, CurveFit&, int depth), const Shape& shape, double limit,
                std::vector<Curve>& out) {
  CurveFit progress(magnitude(shape), limit, out);
  fit(shape, progress, 0);
  return progress.error();
}

// Calls use(target) with the cheapest target for the curve, relative to the curve's start.
template <class Use>
auto with_target(const Bezier& curve, Use use) {
  if (curve.is_polynomial()) return use(numerator(curve, curve.start()));
  return use(RationalCurve(curve, curve.start()));
}

}  // namespace CONIFY_NAMESPACE
