// The control points with the shortest numbers for a Bézier whose ends are settled.
//
// The squared error is then nearly a quadratic form in the control points, so those that will do
// fill an ellipsoid. It is long where a handle can slide along its tangent. The decimal grid inside
// it is walked one number after another, and each choice moves the best values of the rest.
// This is Fincke and Pohst's enumeration of the lattice points in an ellipsoid (1985).
#pragma once

#include "fit/simplify/bezier_fit.hpp"
#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

struct ControlsWanted {
  Point start, end;
  Point start_heading, end_heading;
  double start_cosine, end_cosine;  // of the angle by which each tangent may be off
  Point origin;                     // of the printed numbers
  int most_bytes;
};

// The two or four numbers; none if none are found.
SmallVector<Number, 4> shortest_controls(const simplify::SampledSpan& span,
                                         const simplify::BezierFit& fit,
                                         const simplify::LinearModel& model, const Grid& grid,
                                         const ControlsWanted& wanted);

}  // namespace conify::shortest
