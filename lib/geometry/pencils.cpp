// Constructing implicit conics from products of lines.
#include "conify/implicit.hpp"
#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// dot(normal, p - origin) + offset
struct Linear {
  Point normal;
  double offset;
};

// The signed distance from the line through p and q.
Linear line_through(Point p, Point q, Point origin) {
  const Point normal = perpendicular(unit(q - p));
  return {normal, dot(normal, origin - p)};
}

Implicit product(const Linear& l, const Linear& m, Point origin) {
  const Point linear = m.offset * l.normal + l.offset * m.normal;
  return {l.normal.x * m.normal.x,
          l.normal.x * m.normal.y + l.normal.y * m.normal.x,
          l.normal.y * m.normal.y,
          linear.x,
          linear.y,
          l.offset * m.offset,
          origin};
}

Implicit line_pair(const Line& l, const Line& m, Point origin) {
  return product(line_through(l.a, l.b, origin), line_through(m.a, m.b, origin), origin);
}

Implicit combined(double s, const Implicit& k, double t, const Implicit& other) {
  const Implicit m = other.origin == k.origin ? other : moved_to(other, k.origin);
  return {s * k.a + t * m.a, s * k.b + t * m.b, s * k.c + t * m.c, s * k.d + t * m.d,
          s * k.e + t * m.e, s * k.f + t * m.f, k.origin};
}

// Scaled so that the largest of a, b, c has size 1, and a + c is not negative.
Implicit normalized(const Implicit& k) {
  const double largest = std::max({std::abs(k.a), std::abs(k.b), std::abs(k.c)});
  return largest > 0 ? combined(std::copysign(1 / largest, k.a + k.c), k, 0, k) : k;
}

template <std::size_t count>
bool are_distinct(const std::array<Point, count>& points) {
  Box box;
  for (const Point p : points) box = unite(box, p);
  for (std::size_t i = 0; i < count; ++i)
    for (std::size_t j = 0; j < i; ++j)
      if (!(magnitude(points[i] - points[j]) > 1e-10 * longer_side(box))) return false;
  return true;
}

// About the point where they cross, two lines have no linear or constant term to be misjudged.
Implicit crossing_lines(const Line& l, const Line& m) {
  const Point u = unit(l.b - l.a), v = unit(m.b - m.a);
  if (std::abs(cross(u, v)) < 1e-10) return line_pair(l, {m.a, m.a + (l.b - l.a)}, l.a);
  const Point crossing = l.a + (cross(m.a - l.a, v) / cross(u, v)) * u;
  return product({perpendicular(u), 0}, {perpendicular(v), 0}, crossing);
}

}  // namespace

Implicit member(const Pencil& pencil, double mu) {
  return combined(1 - mu, pencil.first, mu, pencil.second);
}

std::optional<Implicit> member_through(const Pencil& pencil, Point p) {
  const double first = value_at(pencil.first, p), second = value_at(pencil.second, p);
  const double noise =
      1e-13 * length(p - pencil.first.origin) *
      (length(gradient_at(pencil.first, p)) + length(gradient_at(pencil.second, p)));
  if (!(std::abs(first) + std::abs(second) > noise + 1e-300)) return std::nullopt;
  return normalized(combined(second, pencil.first, -first, pencil.second));
}

std::optional<Pencil> pencil_through(const std::array<Point, 4>& p) {
  if (!are_distinct(p) || (are_collinear(p[0], p[1], p[2]) && are_collinear(p[0], p[1], p[3])))
    return std::nullopt;
  const Point origin = midpoint(midpoint(p[0], p[1]), midpoint(p[2], p[3]));
  return Pencil{line_pair({p[0], p[1]}, {p[2], p[3]}, origin),
                line_pair({p[0], p[2]}, {p[1], p[3]}, origin)};
}

std::optional<Pencil> pencil_touching(Point a, Point b, Point c) {
  if (are_collinear(a, b, c)) return std::nullopt;
  const Point origin = midpoint(a, c);
  return Pencil{line_pair({a, b}, {b, c}, origin), line_pair({a, c}, {a, c}, origin)};
}

std::optional<Implicit> conic_through(const std::array<Point, 5>& points) {
  if (!are_distinct(points)) return std::nullopt;
  // Each choice of two points leaves three, which may be on a line.
  for (std::size_t i = 0; i < 5; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      std::array<Point, 3> rest;
      for (std::size_t k = 0, count = 0; k < 5; ++k)
        if (k != i && k != j) rest[count++] = points[k];
      if (!are_collinear(rest[0], rest[1], rest[2])) continue;
      if (are_collinear(rest[0], rest[1], points[i]) || are_collinear(rest[0], rest[1], points[j]))
        return std::nullopt;
      return normalized(crossing_lines({rest[0], rest[1]}, {points[i], points[j]}));
    }
  }
  const auto pencil = pencil_through({points[0], points[1], points[2], points[3]});
  return pencil ? member_through(*pencil, points[4]) : std::nullopt;
}

Implicit to_implicit(const Conic& k) {
  if (k.lambda == 0 || are_collinear(k.a, k.b, k.c)) {
    const Line line{k.a, k.a != k.c || k.lambda == 0 ? k.c : k.b};
    return normalized(line_pair(line, line, k.a));
  }
  // beta^2 = 4 lambda^2 alpha gamma, with each coordinate times the triangle's area.
  const auto side = [&](Point from, Point to) {
    return Linear{perpendicular(to - from), cross(to - from, k.a - from)};
  };
  const Linear alpha = side(k.b, k.c), beta = side(k.c, k.a), gamma = side(k.a, k.b);
  return normalized(combined(1, product({beta.normal, 0}, {beta.normal, 0}, k.a),
                             -4 * square(k.lambda), product(alpha, gamma, k.a)));
}

std::optional<Conic> to_conic(const Implicit& conic, Point from, Point to) {
  const Implicit local = moved_to(conic, from);
  const Point u = perpendicular(gradient_at(local, from)),
              v = perpendicular(gradient_at(local, to));
  const double slack = 1e-6 * distance(from, to);
  if (std::abs(value_at(local, from)) > slack * length(u) ||
      std::abs(value_at(local, to)) > slack * length(v))
    return std::nullopt;
  const Point control = from + (cross(to - from, v) / cross(u, v)) * u;
  // The barycentric form is 1 at the control point and -lambda^2 in the middle of the chord.
  const double weight = -value_at(local, midpoint(from, to)) / value_at(local, control);
  if (!is_finite(control) || !(weight > 1e-20) || !std::isfinite(weight) ||
      are_collinear(from, control, to))
    return std::nullopt;
  return Conic{from, control, to, std::sqrt(weight)};
}

}  // namespace CONIFY_NAMESPACE
