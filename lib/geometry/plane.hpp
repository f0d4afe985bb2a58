// Small helpers of plane geometry.
#pragma once

#include <cstdint>
#include <numbers>
#include <optional>

#include "conify/point.hpp"

namespace CONIFY_NAMESPACE {

constexpr double pi = std::numbers::pi;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double radians(double angle) { return angle * (pi / 180); }
constexpr double degrees(double angle) { return angle * (180 / pi); }
constexpr double square(double x) { return x * x; }

inline std::int64_t nearest(double x) {
  return static_cast<std::int64_t>(x + std::copysign(0.5, x));
}

constexpr Point perpendicular(Point v) { return {-v.y, v.x}; }
inline Point direction(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline Point unit(Point v) { return v == Point{} ? v : v / length(v); }
inline double magnitude(Point p) { return std::max(std::abs(p.x), std::abs(p.y)); }
inline double longer_side(const Box& box) { return magnitude(size(box)); }

// v turned by the angle of the unit vector `turn`.
constexpr Point rotated(Point v, Point turn) { return v.x * turn + v.y * perpendicular(turn); }

// The signed angle from u to v, in (-pi, pi].
inline double angle_between(Point u, Point v) { return std::atan2(cross(u, v), dot(u, v)); }

// A corner is a jump of more than 6 degrees between two unit tangents.
constexpr bool joins_smoothly(Point before, Point after) {
  return dot(before, after) >= 0.9945218953682733;
}

// Whether the points lie on one line, to a relative 1e-10 or the precision of their coordinates.
inline bool are_collinear(Point a, Point b, Point c) {
  const double reach = std::max({magnitude(b - a), magnitude(c - a), magnitude(c - b)});
  return !(std::abs(cross(b - a, c - a)) > reach * (1e-10 * reach + 1e-15 * magnitude(a)));
}

// Where the ray that leaves a along u meets the ray that arrives at c along v.
inline std::optional<Point> apex(Point a, Point u, Point c, Point v) {
  const double turn = cross(u, v), ahead = cross(c - a, v), behind = cross(u, c - a);
  if (!(ahead * turn > 0 && behind * turn > 0)) return std::nullopt;
  const Point from_a = a + (ahead / turn) * u, from_c = c - (behind / turn) * v;
  // A horizontal or vertical tangent stays exactly so.
  return Point{v.x == 0 ? from_c.x : from_a.x, v.y == 0 ? from_c.y : from_a.y};
}

constexpr Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }

constexpr double determinant(const Affine& m) { return m.a * m.d - m.b * m.c; }

// Whether it only moves, turns, mirrors and scales alike in all directions.
constexpr bool is_similarity(const Affine& m) {
  return (m.a == m.d && m.b == -m.c) || (m.a == -m.d && m.b == m.c);
}

// Nothing if the map flattens the plane.
inline std::optional<Affine> inverse(const Affine& m) {
  const double area = determinant(m);
  if (!std::isnormal(area)) return std::nullopt;
  return Affine{m.d / area, -m.b / area, -m.c / area, m.a / area} * translation({-m.e, -m.f});
}

// The most that the map lengthens any vector: its larger singular value.
inline double magnification(const Affine& m) {
  return (std::hypot(m.a + m.d, m.b - m.c) + std::hypot(m.a - m.d, m.b + m.c)) / 2;
}

inline Box transformed(const Affine& m, const Box& box) {
  if (is_empty(box)) return box;
  Box result;
  for (const double x : {box.min.x, box.max.x})
    for (const double y : {box.min.y, box.max.y}) result = unite(result, m * Point{x, y});
  return result;
}

// The symmetric matrix [xx xy; xy yy].
struct Symmetric {
  double xx = 0, xy = 0, yy = 0;
};

struct Eigen {
  double larger, smaller;
  Point axis;  // of the larger value; a unit vector
};

inline Eigen eigen(const Symmetric& m) {
  const double mean = (m.xx + m.yy) / 2, half = (m.xx - m.yy) / 2, gap = std::hypot(half, m.xy);
  return {mean + gap, mean - gap, direction(std::atan2(m.xy, half) / 2)};
}

}  // namespace CONIFY_NAMESPACE
