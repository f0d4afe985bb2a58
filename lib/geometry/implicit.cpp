// Evaluating and classifying implicit conics.
#include "conify/implicit.hpp"

#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The equation turned to its own axes and scaled so that
//   u^2 + ratio v^2 + du u + dv v + f = 0, with |ratio| <= 1,
// where u runs along `across` and v along its perpendicular.
struct Principal {
  Point origin, across;
  double ratio, du, dv, f;

  Point at(double u, double v) const { return origin + rotated({u, v}, across); }
};

std::optional<Principal> principal(const Implicit& k) {
  const double scale =
      std::copysign(std::max({std::abs(k.a), std::abs(k.b), std::abs(k.c)}), k.a + k.c);
  const Eigen axes = eigen({k.a / scale, k.b / scale / 2, k.c / scale});
  const Point linear = Point{k.d, k.e} / scale / axes.larger;
  const double f = k.f / scale / axes.larger;
  if (!is_finite(linear) || !std::isfinite(f) || !is_finite(k.origin)) return std::nullopt;
  return Principal{k.origin,
                   axes.axis,
                   axes.smaller / axes.larger,
                   dot(linear, axes.axis),
                   cross(axes.axis, linear),
                   f};
}

double angle_of(Point axis) { return degrees(std::atan2(axis.y, axis.x)) + 0.0; }

ConicForm parabola_form(const Parabola& parabola) {
  return {.kind = ConicClass::parabola,
          .angle = angle_of(parabola.axis),
          .vertex = parabola.vertex,
          .focus = parabola.focus};
}

ConicForm open_form(const Principal& p) {
  if (!(std::abs(p.dv) > 1e-12 * (std::abs(p.du) + std::sqrt(std::abs(p.f))))) return {};
  const double u = -p.du / 2, v = (u * u - p.f) / p.dv, focal = -p.dv / 4;
  return parabola_form({p.at(u, v), p.at(u, v + focal),
                        std::copysign(1.0, focal) * perpendicular(p.across), std::abs(focal)});
}

// About its centre the conic is u^2 + ratio v^2 = level.
ConicForm central_form(const Principal& p) {
  const double u = -p.du / 2, v = -p.dv / (2 * p.ratio), level = u * u + p.ratio * v * v - p.f;
  if (!(std::abs(level) > 2e-15 * (u * u + std::abs(p.ratio) * v * v + std::abs(p.f)))) return {};
  if (p.ratio > 0 && level < 0) return {.kind = ConicClass::empty};
  const Point centre = p.at(u, v);
  Point radii{std::sqrt(std::abs(level / p.ratio)), std::sqrt(std::abs(level))};
  if (p.ratio > 0 && radii.x - radii.y <= 1e-7 * radii.x) {
    const double radius = (radii.x + radii.y) / 2;
    return {.kind = ConicClass::circle, .centre = centre, .radii = Point{radius, radius}};
  }
  Point axis = perpendicular(p.across);
  if (p.ratio < 0 && level > 0) {
    axis = p.across;
    std::swap(radii.x, radii.y);
  }
  if (std::abs(axis.x) < 1e-14) axis = {0, 1};
  if (axis.x < 0) axis = -axis;
  const double focal = std::sqrt(square(radii.x) - std::copysign(square(radii.y), p.ratio));
  return {p.ratio > 0 ? ConicClass::ellipse : ConicClass::hyperbola,
          centre,
          radii,
          angle_of(axis),
          centre + radii.x * axis,
          centre + focal * axis};
}

}  // namespace

double value_at(const Implicit& k, Point p) {
  const auto [x, y] = p - k.origin;
  return (k.a * x + k.b * y + k.d) * x + (k.c * y + k.e) * y + k.f;
}

Point gradient_at(const Implicit& k, Point p) {
  const auto [x, y] = p - k.origin;
  return {2 * k.a * x + k.b * y + k.d, k.b * x + 2 * k.c * y + k.e};
}

Implicit moved_to(const Implicit& k, Point origin) {
  const Point slope = gradient_at(k, origin);
  return {k.a, k.b, k.c, slope.x, slope.y, value_at(k, origin), origin};
}

double curvature(const Implicit& k, Point p) {
  const Point slope = gradient_at(k, p);
  const double steepness = std::hypot(slope.x, slope.y);
  if (steepness == 0) return infinity;
  const Point n = slope / steepness;
  return 2 * (k.a * n.y * n.y - k.b * n.x * n.y + k.c * n.x * n.x) / steepness;
}

Invariants invariants(const Implicit& k) {
  const double b = k.b / 2, d = k.d / 2, e = k.e / 2;
  return {k.a * (k.c * k.f - e * e) - b * (b * k.f - d * e) + d * (b * e - k.c * d),
          k.a * k.c - b * b, k.a + k.c};
}

ConicForm describe(const Implicit& conic) {
  const auto p = principal(conic);
  if (!p) return {};
  return std::abs(p->ratio) <= 1e-10 ? open_form(*p) : central_form(*p);
}

ConicForm describe(const Conic& k) {
  if (!(k.lambda > 0) || are_collinear(k.a, k.b, k.c)) return {};
  if (std::abs(k.lambda - 1) <= 1e-12) return parabola_form(parabola_of({k.a, k.b, k.c}).value());
  auto p = principal(to_implicit(k));
  if (!p) return {};
  // The product of the two eigenvalues is known exactly, which the smaller one by itself is not.
  const double area = cross(k.b - k.a, k.c - k.a), weight = square(k.lambda);
  const Point ab = k.b - k.a, bc = k.c - k.b;
  const double trace = length_squared(k.c - k.a) - 4 * weight * dot(ab, bc);
  const double product = 4 * weight * (1 - k.lambda) * (1 + k.lambda) * square(area);
  const double larger = std::abs(trace) / 2 + std::sqrt(std::max(square(trace) / 4 - product, 0.0));
  if (std::abs(p->ratio) < 0.5) p->ratio = product / square(larger);
  return central_form(*p);
}

std::array<Point, 3> power_basis(const Quad& q) {
  return {q.a, 2 * (q.b - q.a), (q.a - q.b) + (q.c - q.b)};
}

Point derivative(const Quad& q, double t) { return 2 * lerp(q.b - q.a, q.c - q.b, t); }

std::optional<Parabola> parabola_of(const Quad& q) {
  if (are_collinear(q.a, q.b, q.c)) return std::nullopt;
  const auto [start, slope, bend] = power_basis(q);
  const double t = -dot(slope, bend) / (2 * length_squared(bend));
  const Point vertex = start + t * (slope + t * bend), axis = unit(bend);
  const double focal = square(cross(q.b - q.a, axis)) / length(bend);
  return Parabola{vertex, vertex + focal * axis, axis, focal};
}

}  // namespace CONIFY_NAMESPACE
