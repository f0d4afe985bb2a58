// Quadratics whose points are whole numbers, as TrueType stores them.
#pragma once

#include <optional>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

inline Point on_grid(Point p) { return {std::floor(p.x + 0.5), std::floor(p.y + 0.5)}; }

// Appends lines and quadratics from `ends.a` to `ends.b`, the places that the curve's ends are
// given. Their control points are on the grid, and so is each joint that is not midway between
// two of those. Returns a proven bound on the distance, or nothing if none is within the limit.
std::optional<double> fit_on_grid(const Bezier& curve, const Line& ends, double limit,
                                  std::vector<Curve>& out);

}  // namespace CONIFY_NAMESPACE
