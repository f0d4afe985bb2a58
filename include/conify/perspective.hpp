// Perspective maps of the plane.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// Rows first, acting on the column (x, y, 1). The horizon is the line that the last row takes to 0.
struct Perspective {
  std::array<double, 9> m{1, 0, 0, 0, 1, 0, 0, 0, 1};
  bool operator==(const Perspective&) const = default;
};

// The map that applies `first`, then `second`.
CONIFY_API Perspective operator*(const Perspective& second, const Perspective& first);

// Nothing if the map flattens the plane.
CONIFY_API std::optional<Perspective> inverse(const Perspective& map);

// Takes each point of `from` to its point of `to`. Nothing if three of either are on a line.
CONIFY_API std::optional<Perspective> perspective_between(const std::array<Point, 4>& from,
                                                          const std::array<Point, 4>& to);

// Nothing on the horizon.
CONIFY_API std::optional<Point> mapped(const Perspective& map, Point p);

// The exact image: one curve, or several for an arc or where control points lie past the horizon.
// Nothing if the curve meets the horizon.
CONIFY_API std::optional<std::vector<Curve>> mapped(const Perspective& map, const Curve& curve);

}  // namespace CONIFY_NAMESPACE
