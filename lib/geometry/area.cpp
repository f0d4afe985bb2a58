#include "geometry/area.hpp"

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Of its triangle. An ellipse's is a circular segment over its tangents' triangle, with
// lambda = cos(half the angle); a hyperbola has cosh in that place.
double conic_share(double lambda) {
  constexpr double near_parabola = 1e-4;  // there both formulas cancel, and their series does not
  if (std::abs(lambda - 1) < near_parabola) return 2.0 / 3 + 4.0 / 15 * (lambda - 1);
  const double sine = std::sqrt(std::abs((1 - lambda) * (1 + lambda)));
  const double angle = lambda < 1 ? std::acos(lambda) : std::acosh(lambda);
  return lambda / sine * std::abs(angle / sine - lambda) / sine;
}

// Halving brings the weights of a weighted cubic four times nearer to 1.
double cubic_area(const Bezier& b, int depth) {
  constexpr double nearly_even = 1e-4;
  constexpr int deepest = 24;
  if (depth == deepest || std::max(std::abs(b.w[1] - 1), std::abs(b.w[2] - 1)) < nearly_even) {
    const Point first = b.p[1] - b.p[0], second = b.p[2] - b.p[0], end = b.p[3] - b.p[0];
    return 0.15 * (cross(first, second) + cross(first, end) + 2 * cross(second, end));
  }
  const auto [left, right] = split(b, 0.5);
  return cross(left.end() - b.start(), b.end() - b.start()) / 2 +
         cubic_area(normalized(left), depth + 1) + cubic_area(normalized(right), depth + 1);
}

}  // namespace

double area(const Curve& curve) {
  const Point start = start_point(curve);
  double sum = 0;
  for_each_bezier(curve, [&](const Bezier& b) {
    sum += cross(b.start() - start, b.end() - start) / 2;
    if (b.degree == 2) sum += conic_share(b.w[1]) * cross(b.p[1] - b.p[0], b.p[2] - b.p[0]) / 2;
    if (b.degree == 3) sum += cubic_area(b, 0);
  });
  return sum;
}

}  // namespace CONIFY_NAMESPACE
