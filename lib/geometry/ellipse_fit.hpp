// The ellipse nearest to some curves, by least squares on its equation. conic_near() is apart,
// since a fit that is to be proven must pass through its ends. So is the circle of
// fit/simplify/samples, which is the inner loop of a search.
#pragma once

#include <span>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// The map that takes the unit circle to it, and its inverse. The first column is the shorter axis.
struct Ellipse {
  Affine from_unit, to_unit;
  bool is_circle;

  // How far a point is from it, as a share of the radius.
  double stray(Point p) const { return std::abs(length(to_unit * p) - 1); }
};

// Nothing if the nearest conic is none, or if the ratio of its axes is below `thinnest`.
std::optional<Ellipse> nearest_ellipse(std::span<const Bezier> curves, bool is_circle,
                                       double thinnest);

}  // namespace CONIFY_NAMESPACE
