#include "geometry/implicit_arcs.hpp"

#include "geometry/linear_solve.hpp"
#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {

std::optional<EllipseArc> whole_ellipse(const Implicit& k, Point start, double sense) {
  const double minor = invariants(k).minor;
  if (!(minor > 0)) return std::nullopt;
  // With M the quadratic part, the gradient is 2 M u, and the conjugate radius is M u turned.
  const Point half = gradient_at(k, start) / 2;
  const Point u = Point{k.c * half.x - k.b / 2 * half.y, k.a * half.y - k.b / 2 * half.x} / minor;
  const Point v = perpendicular(half) / std::sqrt(minor);
  if (!is_finite(u) || !is_finite(v) || cross(u, v) == 0) return std::nullopt;
  return EllipseArc{start, start, u, cross(u, v) * sense > 0 ? v : -v, 2 * pi};
}

double angle_toward(const EllipseArc& arc, Point p, double after) {
  const Point offset = p - arc.start;
  const double area = cross(arc.u, arc.v);
  const double angle = std::atan2(cross(arc.u, offset) / area, 1 + cross(offset, arc.v) / area);
  return angle + 2 * pi * std::ceil((after - angle) / (2 * pi));
}

std::optional<Implicit> conic_near(Point start, Point end, std::span<const Point> points,
                                   bool circle) {
  // With the ends at (-h, 0) and (h, 0), every conic through them with a + c = 1 is
  //   (x^2 + y^2 - h^2) / 2 + p (x^2 - y^2 - h^2) + q xy + r y + s x = 0,
  // where s = 0 unless h = 0, and a circle has p = q = 0.
  const Point origin = midpoint(start, end), along = start == end ? Point{1, 0} : unit(end - start);
  double scale = 0;
  for (const Point p : points) scale = std::max(scale, distance(p, origin));
  const double hh = square(distance(start, end) / 2 / scale);
  const std::array<bool, 4> used{!circle, !circle, true, start == end};
  LeastSquares equations(4);
  for (const Point point : points) {
    const auto [x, y] = rotated(point - origin, {along.x, -along.y}) / scale;
    Vector terms{x * x - y * y - hh, x * y, y, x};
    for (std::size_t i = 0; i < terms.size(); ++i) terms[i] = used[i] ? terms[i] : 0;
    equations.add(terms, (hh - x * x - y * y) / 2);
  }
  for (std::size_t i = 0; i < used.size(); ++i)
    if (!used[i]) equations.normal.at[i][i] = 1;
  const auto solved = equations.solve();
  if (!solved) return std::nullopt;
  const auto [p, q, r, s] = *solved;

  // Turning the frame turns the part (p, q / 2) by twice the angle.
  const Point skew = rotated(rotated({p, q / 2}, along), along);
  const Point linear = scale * rotated({s, r}, along);
  return Implicit{0.5 + skew.x, 2 * skew.y, 0.5 - skew.x,
                  linear.x,     linear.y,   -(0.5 + p) * hh * scale * scale,
                  origin};
}

}  // namespace CONIFY_NAMESPACE
