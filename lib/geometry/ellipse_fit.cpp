#include "geometry/ellipse_fit.hpp"

#include "geometry/linear_solve.hpp"
#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {

// By least squares on x^2 + y^2 + d x + e y + p (x^2 - y^2) + q x y + f = 0, about the middle of
// the box. Taking each term less its mean leaves out f.
std::optional<Ellipse> nearest_ellipse(std::span<const Bezier> curves, bool is_circle,
                                       double thinnest) {
  const Box box = hull_of(curves);
  const Point origin = midpoint(box.min, box.max);
  const double scale = longer_side(box);
  constexpr std::array samples{0.0, 0.25, 0.5, 0.75, 1.0};
  using Terms = std::array<double, 5>;  // the last is x^2 + y^2
  std::vector<Terms> rows;
  rows.reserve(samples.size() * curves.size());
  Terms mean{};
  for (const Bezier& curve : curves) {
    for (const double t : samples) {
      const auto [x, y] = (point_at(curve, t) - origin) / scale;
      rows.push_back({x, y, x * x - y * y, x * y, x * x + y * y});
      for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += rows.back()[i];
    }
  }
  for (double& each : mean) each /= static_cast<double>(rows.size());
  LeastSquares equations(is_circle ? 2 : 4);
  for (const Terms& row : rows)
    equations.add(Vector{row[0] - mean[0], row[1] - mean[1], row[2] - mean[2], row[3] - mean[3]},
                  mean[4] - row[4]);
  const auto found = equations.solve();
  if (!found) return std::nullopt;
  const auto [d, e, p, q] = is_circle ? Vector{(*found)[0], (*found)[1]} : *found;
  const double f = -(mean[4] + d * mean[0] + e * mean[1] + p * mean[2] + q * mean[3]);
  const Eigen axes = eigen({1 + p, q / 2, 1 - p});
  const auto solve = inverse(Affine{1 + p, q / 2, q / 2, 1 - p});
  if (!solve || !(axes.smaller > square(thinnest) * axes.larger)) return std::nullopt;
  const Point centre = *solve * Point{-d / 2, -e / 2};
  const double level = -dot(centre, {d, e}) / 2 - f;
  const Point u = scale * std::sqrt(level / axes.larger) * axes.axis,
              v = scale * std::sqrt(level / axes.smaller) * perpendicular(axes.axis);
  const Point at = origin + scale * centre;
  const Affine from_unit{u.x, u.y, v.x, v.y, at.x, at.y};
  const auto to_unit = inverse(from_unit);
  return to_unit ? std::optional(Ellipse{from_unit, *to_unit, is_circle}) : std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
