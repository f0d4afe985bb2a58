// Fitting one Bézier to the samples of a span, by Gauss-Newton steps on their normal distances.
#pragma once

#include "fit/simplify/samples.hpp"
#include "geometry/linear_solve.hpp"

namespace conify::refit {

enum class Form {
  quad,
  cubic,
  bare_cubic,    // its first control point is its start
  mirror_cubic,  // its first control point is given
};

// In the span's coordinates. A quadratic has only the second control point.
struct BezierFit {
  Form form;
  Point first, second;
  Lanes t;  // its parameter at each sample
  double error = infinity;
};

// How the offsets of the samples, and the two end tangents, change with the free control points.
// The unknowns are x and y of the first, if that is free, and then of the second.
struct LinearModel {
  Lanes offsets;
  std::array<Lanes, 4> slopes;
  LanePoints by_start, by_end;
  double start_weight, end_weight;  // of a control point's distance from its tangent
  SymmetricMatrix normal;           // factored
};

// A start for improve(), from the span's tangents.
BezierFit first_guess(const Span& span, Form form);

// Stops early when the error is small, or will stay far above 1.
void improve(const Span& span, BezierFit& fit, int rounds);

LinearModel linear_model(const Span& span, BezierFit& fit);

struct Misfit {
  Lanes offsets;
  double start, end;  // of the tangents, weighted
};

struct Step {
  Vector move;
  double remainder;  // the sum of squares after it
};

// The move of the control points that mends the misfit best.
Step best_step(const Span& span, const LinearModel& model, const Misfit& misfit);

// In the trace's coordinates.
Leg leg_of(const Span& span, const BezierFit& fit);

}  // namespace conify::refit
