#include "conify/perspective.hpp"

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The last homogeneous coordinate of the image; 0 if rounding could have decided its sign.
double depth(const Perspective& map, Point p) {
  const double x = map.m[6] * p.x, y = map.m[7] * p.y, sum = x + y + map.m[8];
  return std::abs(sum) > 1e-12 * (std::abs(x) + std::abs(y) + std::abs(map.m[8])) ? sum : 0;
}

// Maps the control points, and multiplies each weight by its point's depth. Control points past the
// horizon would give negative weights, so the curve is halved until there are none.
bool add_image(const Perspective& map, const Bezier& curve, int level, std::vector<Curve>& out) {
  const double first = depth(map, curve.start());
  if (first == 0 || !(depth(map, curve.end()) / first > 0) || level > 40) return false;
  Bezier image = curve;
  for (int i = 0; i <= curve.degree; ++i) {
    const auto p = mapped(map, curve.p[i]);
    const double ratio = depth(map, curve.p[i]) / first;
    if (!p || !(ratio > 0)) {
      const auto [left, right] = split(curve, 0.5);
      return add_image(map, normalized(left), level + 1, out) &&
             add_image(map, normalized(right), level + 1, out);
    }
    image.p[i] = *p;
    image.w[i] *= ratio;
  }
  out.push_back(to_curve(image));
  return true;
}

// Takes the homogeneous unit vectors to the first three points, and their sum to the fourth.
std::optional<Perspective> from_basis(const std::array<Point, 4>& p) {
  for (std::size_t i = 0; i < 4; ++i)
    if (are_collinear(p[i], p[(i + 1) % 4], p[(i + 2) % 4])) return std::nullopt;
  const double area = cross(p[1] - p[0], p[2] - p[0]);
  Perspective map;
  for (std::size_t i = 0; i < 3; ++i) {
    const double weight = cross(p[(i + 1) % 3] - p[3], p[(i + 2) % 3] - p[3]) / area;
    map.m[i] = weight * (p[i].x - p[3].x);
    map.m[3 + i] = weight * (p[i].y - p[3].y);
    map.m[6 + i] = weight;
  }
  return map;
}

Perspective shift(Point by) { return {{1, 0, by.x, 0, 1, by.y, 0, 0, 1}}; }

}  // namespace

Perspective operator*(const Perspective& second, const Perspective& first) {
  Perspective product{{}};
  for (std::size_t i = 0; i < 9; ++i)
    for (std::size_t k = 0; k < 3; ++k)
      product.m[i] += second.m[i - i % 3 + k] * first.m[3 * k + i % 3];
  return product;
}

std::optional<Perspective> inverse(const Perspective& map) {
  const auto at = [&](std::size_t row, std::size_t column) {
    return map.m[row % 3 * 3 + column % 3];
  };
  Perspective adjugate;
  double determinant = 0, terms = 0;
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      const double plus = at(row + 1, column + 1) * at(row + 2, column + 2);
      const double minus = at(row + 1, column + 2) * at(row + 2, column + 1);
      adjugate.m[3 * column + row] = plus - minus;
      if (row > 0) continue;
      determinant += at(0, column) * (plus - minus);
      terms += std::abs(at(0, column)) * (std::abs(plus) + std::abs(minus));
    }
  }
  if (!(std::abs(determinant) > 1e-14 * terms)) return std::nullopt;
  for (double& entry : adjugate.m) entry /= determinant;
  return adjugate;
}

std::optional<Perspective> perspective_between(const std::array<Point, 4>& from,
                                               const std::array<Point, 4>& to) {
  // Both maps work about their fourth point, which keeps digits far from the origin.
  const auto source = from_basis(from), target = from_basis(to);
  const auto back = source ? inverse(*source) : std::nullopt;
  if (!back || !target) return std::nullopt;
  return shift(to[3]) * (*target * *back) * shift(-from[3]);
}

std::optional<Point> mapped(const Perspective& map, Point p) {
  const std::array<double, 9>& m = map.m;
  const Point image =
      Point{m[0] * p.x + m[1] * p.y + m[2], m[3] * p.x + m[4] * p.y + m[5]} / depth(map, p);
  return is_finite(image) ? std::optional(image) : std::nullopt;
}

std::optional<std::vector<Curve>> mapped(const Perspective& map, const Curve& curve) {
  std::vector<Curve> images;
  bool clear = true;
  for_each_bezier(curve,
                  [&](const Bezier& part) { clear = clear && add_image(map, part, 0, images); });
  return clear ? std::optional(std::move(images)) : std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
