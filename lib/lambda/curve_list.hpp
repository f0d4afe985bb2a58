// Normalized Béziers that follow each other, taken as one curve. A place on them is the index of a
// Bézier plus its parameter.
#pragma once

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

using Curves = std::vector<Bezier>;
using CurveSpan = std::span<const Bezier>;

// A point of the curves, as seen from another point.
struct Foot {
  double place = 0;
  Point position{}, heading{};  // the heading is a unit vector
  double distance = infinity;
};

Foot foot_at(CurveSpan curves, double place);
Foot nearest_foot(CurveSpan curves, Point p);

inline Point start_of(CurveSpan curves) { return curves.front().start(); }
inline Point end_of(CurveSpan curves) { return curves.back().end(); }
inline Point heading_in(CurveSpan curves) { return unit(start_tangent(curves.front())); }
inline Point heading_out(CurveSpan curves) { return unit(end_tangent(curves.back())); }

// To within a few percent.
double rough_length(CurveSpan curves);

Box bounds_of(CurveSpan curves);

// Empty if the places are not in order.
Curves part_between(CurveSpan curves, double from, double to);
Curves transformed(const Affine& map, CurveSpan curves);

// `count` + 1 points at about even distances, from the start to the end.
std::vector<Point> even_points(CurveSpan curves, int count);

struct WantedEnd {
  Point position, heading;
  bool is_smooth;  // then it must have the heading; else it only should
};

// The image under an affine map that gives the curves these ends. Nothing if that would distort
// them, or leave a kink at a smooth end.
std::optional<Curves> with_ends(CurveSpan curves, const WantedEnd& start, const WantedEnd& end);

// The same by turning and scaling alone, which always works.
Curves with_similar_ends(CurveSpan curves, Point start, Point end);

}  // namespace CONIFY_NAMESPACE
