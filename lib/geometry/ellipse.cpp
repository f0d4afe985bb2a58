#include "geometry/ellipse.hpp"

#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The cosine and sine of an angle, and 1 - cosine without its cancellation.
struct Turn {
  double cosine, sine, drop;
};

Turn turn_of(double angle) {
  if (angle == 0) return {1, 0, 0};
  const Point half = direction(angle / 2);
  return {1 - 2 * half.y * half.y, 2 * half.x * half.y, 2 * half.y * half.y};
}

Point point_at(const EllipseArc& arc, const Turn& turn) {
  return arc.start + (turn.sine * arc.v - turn.drop * arc.u);
}

Conic as_conic(const EllipseArc& arc) {
  const Point half = direction(arc.sweep / 2);
  Point control = arc.start + (half.y / half.x) * arc.v;
  // Keep a tangent exactly level or upright where only the rounding of sin and cos tilts it.
  const double noise = 1.5e-14 * magnitude(arc.end - arc.start);
  for (const Point end : {arc.start, arc.end}) {
    if (std::abs(control.x - end.x) < noise) control.x = end.x;
    if (std::abs(control.y - end.y) < noise) control.y = end.y;
  }
  return {arc.start, control, arc.end, half.x};
}

}  // namespace

EllipseArc part(const EllipseArc& arc, double from, double to) {
  const Turn turn = turn_of(from);
  return {point_at(arc, turn), to == arc.sweep ? arc.end : point_at(arc, turn_of(to)),
          turn.cosine * arc.u + turn.sine * arc.v, turn.cosine * arc.v - turn.sine * arc.u,
          to - from};
}

std::optional<EllipseArc> centre_form(const Arc& arc) {
  Point radii{std::abs(arc.radii.x), std::abs(arc.radii.y)};
  if (arc.from == arc.to || radii.x == 0 || radii.y == 0) return std::nullopt;
  // Work where the ellipse is the unit circle; `half` is half the chord there.
  const Point turn =
      arc.rotation == 0 ? Point{1, 0} : direction(radians(std::fmod(arc.rotation, 360)));
  const Point local = rotated(0.5 * (arc.to - arc.from), {turn.x, -turn.y});
  // Radii may be any numbers, so their size is set apart as a power of two, which loses no bits.
  // Past the bounds here, the arc is far out of any drawing's range, but it stays finite.
  const int exponent = std::ilogb(magnitude(radii));
  const Point shape{std::max(std::scalbn(radii.x, -exponent), 1e-100),
                    std::max(std::scalbn(radii.y, -exponent), 1e-100)};
  const Point half{local.x / shape.x, local.y / shape.y};
  const double span = std::hypot(half.x, half.y);
  if (!(span > 0)) return std::nullopt;
  const Point along = half / span;
  const double size = std::scalbn(1.0, std::min(exponent, 1000)), reach = span / size;
  if (reach < 1e-150 && !arc.large) return std::nullopt;
  radii = std::max(span, size) * shape;
  // The centre moves with the root of 1 - reach, so noise there must not count.
  const double sine = reach > 1 - 1e-15 ? 1 : reach, cosine = std::sqrt((1 - sine) * (1 + sine));
  const double side = arc.large != arc.sweep ? 1 : -1;
  const Point radius = -sine * along - side * cosine * perpendicular(along);
  const Point tangent = (arc.sweep ? 1 : -1) * perpendicular(radius);
  const auto back = [&](Point p) { return rotated({p.x * radii.x, p.y * radii.y}, turn); };
  const double minor = 2 * std::atan2(sine, cosine);
  return EllipseArc{arc.from, arc.to, back(radius), back(tangent),
                    arc.large ? 2 * pi - minor : minor};
}

EllipseArc centre_form(const Conic& k) {
  const double sine_squared = (1 - k.lambda) * (1 + k.lambda);
  const Point to_centre = (0.5 * (k.c - k.a) - square(k.lambda) * (k.b - k.a)) / sine_squared;
  return {k.a, k.c, -to_centre, (k.lambda / std::sqrt(sine_squared)) * (k.b - k.a),
          2 * std::acos(k.lambda)};
}

Arc endpoint_form(const EllipseArc& arc) {
  const Point u = arc.u, v = arc.v;
  const Eigen axes = eigen({u.x * u.x + v.x * v.x, u.x * u.y + v.x * v.y, u.y * u.y + v.y * v.y});
  const double major = std::sqrt(axes.larger);
  Point radii{major, std::abs(cross(u, v)) / major};
  double rotation = degrees(std::atan2(axes.axis.y, axes.axis.x));
  if (radii.x - radii.y <= 1e-12 * radii.x) rotation = 0;
  if (std::abs(rotation) > 45) {
    std::swap(radii.x, radii.y);
    rotation -= std::copysign(90, rotation);
  }
  return {arc.start, arc.end, radii, rotation, arc.sweep > pi + 1e-9, cross(u, v) > 0};
}

std::vector<Conic> to_conics(const EllipseArc& arc, int count) {
  std::vector<Conic> conics;
  conics.reserve(count);
  for (int i = 0; i < count; ++i) {
    const double to = i + 1 == count ? arc.sweep : arc.sweep * (i + 1) / count;
    conics.push_back(as_conic(part(arc, arc.sweep * i / count, to)));
  }
  return conics;
}

int count_conics(const EllipseArc& arc) {
  const double quarters = std::ceil(arc.sweep / (pi / 2) - 1e-9);
  return quarters > 1 ? static_cast<int>(quarters) : 1;
}

std::vector<Conic> to_conics(const Arc& arc) {
  if (const auto ellipse = centre_form(arc)) return to_conics(*ellipse);
  if (arc.from == arc.to) return {};
  return {Conic{arc.from, midpoint(arc.from, arc.to), arc.to, 0}};
}

double separation(const Conic& first, const Conic& second) {
  // |dP/dlambda| <= |b - P| / (1 + lambda), and P is a weighted mean of the points.
  const double reach = std::max(distance(first.a, first.b), distance(first.b, first.c));
  return std::max({distance(first.a, second.a), distance(first.b, second.b),
                   distance(first.c, second.c)}) +
         reach * std::abs(first.lambda - second.lambda) /
             (1 + std::min(first.lambda, second.lambda));
}

double separation(const EllipseArc& exact, const Arc& printed) {
  const auto drawn = centre_form(printed);
  if (!drawn) return infinity;
  const int count = 1 + static_cast<int>(std::max(exact.sweep, drawn->sweep) / (pi / 8));
  const std::vector<Conic> first = to_conics(exact, count), second = to_conics(*drawn, count);
  double worst = 0;
  for (int i = 0; i < count; ++i) {
    const double apart = separation(first[i], second[i]);
    if (!(apart <= worst)) worst = std::isnan(apart) ? infinity : apart;
  }
  return worst;
}

Point radii_that_span(const Arc& arc) {
  const Point half = rotated(0.5 * (arc.to - arc.from), direction(radians(-arc.rotation)));
  return std::max(std::hypot(half.x / arc.radii.x, half.y / arc.radii.y), 1.0) * arc.radii;
}

// The tangent of half the angle from the conic's middle runs evenly with its parameter.
double angle_share(double lambda, double t) {
  const double reach = std::sqrt((1 - lambda) / (1 + lambda));
  return reach > 0 && t > 0 && t < 1 ? 0.5 + std::atan((2 * t - 1) * reach) / (2 * std::atan(reach))
                                     : t;
}

std::optional<JoinedArc> join_as_arc(std::span<const Conic> conics, double slack) {
  if (!std::all_of(conics.begin(), conics.end(),
                   [](const Conic& k) { return k.lambda > 0 && k.lambda < 1; }))
    return std::nullopt;
  EllipseArc arc = centre_form(conics.front());
  arc.end = conics.back().c;
  arc.sweep = infinity;  // until it is known, so that no angle is taken for the end
  double angle = 0, error = 0;
  for (const Conic& conic : conics) {
    const double next = angle + 2 * std::acos(conic.lambda);
    const double apart = separation(conic, as_conic(part(arc, angle, next)));
    if (!(apart <= slack / 2)) return std::nullopt;
    angle = next;
    error = std::max(error, apart);
  }
  if (angle > 2 * pi + 1e-6) return std::nullopt;
  arc.sweep = angle;
  return JoinedArc{arc, 2 * error};  // once more for moving the end onto the last conic's
}

Barycentric barycentric(Point a, Point b, Point c, Point p) {
  const double area = cross(b - a, c - a);
  return {cross(b - p, c - p) / area, cross(p - a, c - a) / area, cross(b - a, p - a) / area};
}

std::optional<Conic> join(const Conic& first, const Conic& second) {
  const Point a = first.a, joint = first.c, c = second.c;
  const auto b = apex(a, first.b - a, c, c - second.b);
  if (!b) return std::nullopt;
  const Barycentric at = barycentric(a, *b, c, joint);
  if (!at.is_inside()) return std::nullopt;
  const Conic whole{a, *b, c, at.lambda()};
  const auto [left, right] = split(whole, at.parameter());
  const double slack = 1e-13 * (distance(a, c) + magnitude(a));
  if (separation(left, first) <= slack && separation(right, second) <= slack) return whole;
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
