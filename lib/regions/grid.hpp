// The distances that a union works with, and the grid of whole numbers that its polygons lie on.
#pragma once

#include <cstdint>

#include "geometry/plane.hpp"

namespace conify::regions {

// All follow from the limit: how far the result may lie from the curves that it is cut from.
struct Accuracy {
  double limit;

  // These two carry that bound. A curve's end is pulled, and then lines in a row become one.
  double pull() const { return 0.8 * limit; }
  double straightening() const { return 0.2 * limit; }

  // A polygon is off by at most flatness() + 2 weld() + coincidence(), and a few steps of the grid.
  double weld() const { return 0.2 * limit; }
  double flatness() const { return limit / 20; }
  double grid_step() const { return limit / 400; }

  // Two polygons of one curve are within this of each other.
  double least_weld() const { return 2.5 * flatness(); }
  // Curves that are this near all along share one polygon. The reach has no room for more.
  double coincidence() const { return 0.5 * weld(); }
  // Curves that are further apart cannot meet, however their polygons move.
  double reach() const { return 5 * weld(); }
};

// Its points are whole numbers in doubles, and stay below this size.
constexpr double grid_range = 0x1p46;

struct IntegerGrid {
  double scale;  // a power of two

  Point snapped(Point p) const { return rounded(scale * p); }
  Point position(Point on_grid) const { return on_grid / scale; }

  static Point rounded(Point p) { return {std::floor(p.x + 0.5), std::floor(p.y + 0.5)}; }
};

// The cross product of two vectors of the grid. Its sign is exact.
inline double exact_cross(Point u, Point v) {
  const double left = u.x * v.y, right = u.y * v.x;
  const bool are_exact = std::max(std::abs(left), std::abs(right)) < 0x1p53;
  if (are_exact || std::abs(left - right) > 0x1p61) return left - right;
  // The products have lost digits, but their difference fits into 64 bits, which wrap around.
  const auto bits = [](double x) {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(x));
  };
  return static_cast<double>(
      static_cast<std::int64_t>(bits(u.x) * bits(v.y) - bits(u.y) * bits(v.x)));
}

// Positive if p lies to the left of the way from a to b: on the side toward which +x turns to +y.
inline double side_of(Point a, Point b, Point p) { return exact_cross(b - a, p - a); }

// By x, and then by y.
inline bool precedes(Point a, Point b) { return a.x != b.x ? a.x < b.x : a.y < b.y; }

}  // namespace conify::regions
