// The trace between two nodes, as samples. Its coordinates start at the first node and count in
// limits, so that an error of 1 is the most that is allowed.
#pragma once

#include "fit/simplify/chain.hpp"
#include "geometry/simd.hpp"

namespace conify::refit {

struct Span {
  LanePoints points;
  Lanes along;  // from 0 to 1, by length
  Point origin, end;
  double unit, length;
  Point start_heading, end_heading;
  double start_angle, end_angle;  // how far a fit's tangents should be from those

  Point local(Point p) const { return (p - origin) / unit; }
  Point global(Point p) const { return origin + unit * p; }
};

Span span_between(const Trace& trace, const Node& first, const Node& last);

// The largest distance of a sample from the chord.
double chord_error(const Span& span);

struct ArcFit {
  Arc arc;  // in the trace's coordinates
  double error;
};

// The circular or elliptical arc between the ends that is closest to the samples.
std::optional<ArcFit> fit_circle(const Span& span);
std::optional<ArcFit> fit_ellipse(const Span& span);

// The largest distance of a sample from the whole ellipse, to first order.
double ellipse_error(const Span& span, const EllipseArc& arc);

}  // namespace conify::refit
