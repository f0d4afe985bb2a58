// Fitting one Bézier to the samples of a span. Each round pairs every sample with its nearest point
// on the curve, and then takes a Gauss-Newton step on the distances along the normals. This is the
// tangent distance minimization of Wang, Pottmann and Liu, "Fitting B-spline curves to point clouds
// by curvature-based squared distance minimization" (2006). Two more terms hold the end tangents.
#pragma once

#include "fit/simplify/samples.hpp"
#include "geometry/linear_solve.hpp"

namespace conify::simplify {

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
  SimdFloats t;  // its parameter at each sample
  double error = infinity;
};

// How the offsets of the samples, and the two end tangents, change with the free control points.
// The unknowns are x and y of the first, if that is free, and then of the second.
struct LinearModel {
  SimdFloats offsets;
  std::array<SimdFloats, 4> slopes;
  SimdPoints by_start, by_end;
  double start_weight, end_weight;  // of a control point's distance from its tangent
  SymmetricMatrix normal;           // factored
};

// A start for improve(), from the span's tangents.
BezierFit first_guess(const SampledSpan& span, Form form);

// Stops early when the error is small, or will stay far above 1.
void improve(const SampledSpan& span, BezierFit& fit, int rounds);

LinearModel linear_model(const SampledSpan& span, BezierFit& fit);

struct Misfit {
  SimdFloats offsets;
  double start, end;  // of the tangents, weighted
};

struct FitStep {
  Vector move;
  double remainder;  // the sum of squares after it
};

// The move of the control points that mends the misfit best.
FitStep best_step(const SampledSpan& span, const LinearModel& model, const Misfit& misfit);

// In the chain's coordinates.
PathCurve curve_of(const SampledSpan& span, const BezierFit& fit);

}  // namespace conify::simplify
