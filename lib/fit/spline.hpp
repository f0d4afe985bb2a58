// Quadratic splines whose joints lie midway between their control points, and the least-squares
// step that moves one toward a target.
#pragma once

#include "fit/proof.hpp"

namespace CONIFY_NAMESPACE {

constexpr int most_spans = 32;

// The ends of a curve with its unit directions of travel there.
struct Ends {
  Point start, start_tangent, end, end_tangent;
};

// Coordinates are relative to the target's origin. The arrays are large and filled only as far
// as `count`, so they are left uninitialized.
struct Spline {
  struct Control {
    double x, y;
  };

  Ends ends;
  int count = 0;
  std::array<Control, most_spans> controls;
  std::array<double, most_spans * samples + 1> t;  // the target's parameter at each sample
  std::array<Residuals, most_spans> residuals;
  std::array<Samples, most_spans> weights;

  Point control(int i) const { return {controls[i].x, controls[i].y}; }
  void set_control(int i, Point p) { controls[i] = {p.x, p.y}; }
  Point joint(int i) const {
    return i == 0 ? ends.start : i == count ? ends.end : midpoint(control(i - 1), control(i));
  }
  PolynomialCurve span(int i) const { return power_form(joint(i), control(i), joint(i + 1)); }
  double* parameters(int i) { return t.data() + static_cast<std::ptrdiff_t>(i) * samples; }
};

// One Gauss-Newton step on the weighted offsets, of which `error` is the largest. The first and
// last control points stay on the end tangents.
void improve(Spline& spline, double error);

// Lawson's rule: weight flows to the large offsets, which turns least squares toward minimax.
void reweigh(Spline& spline, double error);

// Starts `count` >= 2 spans on the target, each through the ends and middle of an even part.
template <class Target>
void lay_out(Spline& spline, const Target& target, int count) {
  spline.count = count;
  even_parameters(target.like_lambda(), std::span(spline.t).first(count * samples + 1));
  Point from = spline.ends.start;
  for (int i = 0; i < count; ++i) {
    const double* t = spline.parameters(i);
    const Point to = target.at(t[samples]).position;
    Point control = 2 * target.at(t[samples / 2]).position - midpoint(from, to);
    if (i == 0 || i == count - 1) {
      const Point end = i == 0 ? spline.ends.start : spline.ends.end;
      const Point inward = i == 0 ? spline.ends.start_tangent : -spline.ends.end_tangent;
      control = end + std::max(dot(control - end, inward), 0.05 * distance(from, to)) * inward;
    }
    spline.set_control(i, control);
    spline.weights[i].fill(1);
    from = to;
  }
}

// Matches every span and returns the largest offset.
template <class Target>
double match(Spline& spline, const Target& target, double precision) {
  double worst = 0;
  for (int i = 0; i < spline.count; ++i)
    worst = std::max(
        worst, match(spline.span(i), target, spline.parameters(i), precision, spline.residuals[i]));
  *spline.parameters(spline.count) = 1;
  return worst;
}

// Lays out `count` spans, and improves them until is_done(round, error) says so. Returns that
// error, which is an estimate. The weights stay even for the first `plain_rounds`. Each caller has
// its own rule for giving up, since a rule that suits one curve costs points on a run, and time on
// masters.
template <class Target, class IsDone>
double refine(Spline& spline, const Target& target, int count, double limit, int plain_rounds,
              IsDone is_done) {
  lay_out(spline, target, count);
  for (int round = 0;; ++round) {
    const double error = match(spline, target, limit);
    if (is_done(round, error)) return error;
    if (round >= plain_rounds) reweigh(spline, error);
    improve(spline, error);
  }
}

// A bound within `limit` on the distance between a matched spline and its target, or infinity.
template <class Target>
double prove(Spline& spline, const Target& target, double limit) {
  double worst = 0;
  for (int i = 0; i < spline.count && worst <= limit; ++i)
    worst = std::max(worst, prove(spline.span(i), target, spline.parameters(i), limit));
  return worst;
}

}  // namespace CONIFY_NAMESPACE
