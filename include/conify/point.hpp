// Points, boxes and affine maps of the plane.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// A point or a vector.
struct Point {
  double x = 0, y = 0;
  bool operator==(const Point&) const = default;
};

constexpr Point operator+(Point p, Point q) { return {p.x + q.x, p.y + q.y}; }
constexpr Point operator-(Point p, Point q) { return {p.x - q.x, p.y - q.y}; }
constexpr Point operator-(Point p) { return {-p.x, -p.y}; }
constexpr Point operator*(double k, Point p) { return {k * p.x, k * p.y}; }
constexpr Point operator/(Point p, double k) { return {p.x / k, p.y / k}; }
constexpr double dot(Point p, Point q) { return p.x * q.x + p.y * q.y; }
constexpr double cross(Point p, Point q) { return p.x * q.y - p.y * q.x; }
constexpr double length_squared(Point p) { return dot(p, p); }
constexpr Point midpoint(Point p, Point q) { return 0.5 * (p + q); }
constexpr Point lerp(Point p, Point q, double t) { return p + t * (q - p); }
inline double length(Point p) { return std::sqrt(dot(p, p)); }
inline double distance(Point p, Point q) { return length(p - q); }
inline bool is_finite(Point p) { return std::isfinite(p.x) && std::isfinite(p.y); }

// An axis-parallel box. The default one is empty.
struct Box {
  Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point max = -min;
  bool operator==(const Box&) const = default;
};

constexpr bool is_empty(const Box& box) { return !(box.min.x <= box.max.x); }
constexpr Point size(const Box& box) { return is_empty(box) ? Point{} : box.max - box.min; }
constexpr Box unite(const Box& a, const Box& b) {
  return {{std::min(a.min.x, b.min.x), std::min(a.min.y, b.min.y)},
          {std::max(a.max.x, b.max.x), std::max(a.max.y, b.max.y)}};
}
constexpr Box unite(const Box& box, Point p) { return unite(box, Box{p, p}); }

// SVG's matrix(a b c d e f): (x, y) goes to (a x + c y + e, b x + d y + f).
struct Affine {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;
  bool operator==(const Affine&) const = default;
};

constexpr Point operator*(const Affine& m, Point p) {
  return {m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}

// The map that applies n first, then m.
constexpr Affine operator*(const Affine& m, const Affine& n) {
  const Point origin = m * Point{n.e, n.f};
  return {m.a * n.a + m.c * n.b,
          m.b * n.a + m.d * n.b,
          m.a * n.c + m.c * n.d,
          m.b * n.c + m.d * n.d,
          origin.x,
          origin.y};
}

}  // namespace CONIFY_NAMESPACE
