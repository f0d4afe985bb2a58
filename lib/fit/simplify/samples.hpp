// The chain between two nodes as a few samples, one for each SIMD lane, and the arcs that fit them.
// Coordinates start at the first node and count in limits, so that an error of 1 is the most that
// is allowed. An arc is fitted by linear least squares on its implicit equation, and its error is
// the equation's value over its gradient (Sampson, 1982). These are estimates: chain_proof.hpp
// decides.
#pragma once

#include "fit/simplify/chain.hpp"
#include "geometry/simd.hpp"

namespace conify::simplify {

struct SampledSpan {
  SimdPoints points;
  SimdFloats along;  // from 0 to 1, by length
  Point origin, end;
  double unit, length;
  Point start_heading, end_heading;
  double start_angle, end_angle;  // how far a fit's tangents should be from those

  Point local(Point p) const { return (p - origin) / unit; }
  Point global(Point p) const { return origin + unit * p; }
};

SampledSpan span_between(const Chain& chain, const Node& first, const Node& last);

// The largest distance of a sample from the chord.
double chord_error(const SampledSpan& span);

struct ArcFit {
  Arc arc;  // in the chain's coordinates
  double error;
};

// The circular or elliptical arc between the ends that is closest to the samples.
std::optional<ArcFit> fit_circle(const SampledSpan& span);
std::optional<ArcFit> fit_ellipse(const SampledSpan& span);

// The largest distance of a sample from the whole ellipse, to first order.
double ellipse_error(const SampledSpan& span, const EllipseArc& arc);

}  // namespace conify::simplify
