#include "lambda/whole_ellipse.hpp"

#include "geometry/linear_solve.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Shares of the radius: how far a loop may stray from its ellipse, and that from a circle. Eight
// quadratics stray from their circle by 0.3%.
constexpr double most_stray = 0.008, most_oval = 0.015;

// An axis this close to the tangent at a node, in radians, is meant to be that tangent.
constexpr double node_slack = 0.003;

// The form of x^T M x = 1 that the points about their centre lie on, by least squares.
std::optional<Symmetric> ellipse_through(std::span<const Point> points) {
  LeastSquares equations(3);
  for (const Point p : points) equations.add(std::array{p.x * p.x, 2 * p.x * p.y, p.y * p.y}, 1.0);
  const Vector m = equations.solve().value_or(Vector{});
  for (const Point p : points)
    if (!(std::abs(m[0] * p.x * p.x + 2 * m[1] * p.x * p.y + m[2] * p.y * p.y - 1) <
          2 * most_stray))
      return std::nullopt;
  return Symmetric{m[0], m[1], m[2]};
}

}  // namespace

std::optional<Axes> ellipse_axes(std::span<const ConvexPiece> loop, const Affine& placement,
                                 Point turn) {
  const double scale = magnification(placement);
  const Affine m = std::abs(determinant(placement)) > 1e-9 * square(scale)
                       ? Affine{placement.a / scale, placement.b / scale, placement.c / scale,
                                placement.d / scale}
                       : Affine{};
  Box box;
  for (const ConvexPiece& piece : loop) box = unite(box, bounds(to_curve(piece.curve)));
  std::vector<Point> points;
  points.reserve(4 * loop.size());
  for (const ConvexPiece& piece : loop)
    for (const double t : {0.0, 0.25, 0.5, 0.75})
      points.push_back(
          m * ((point_at(piece.curve, t) - midpoint(box.min, box.max)) / longer_side(box)));
  const auto form = ellipse_through(points);
  if (!form) return std::nullopt;
  const Eigen axes = eigen(*form);
  if (!(axes.smaller > 0)) return std::nullopt;
  const bool is_circle = axes.larger < square(1 + most_oval) * axes.smaller;
  const Point across = rotated(is_circle ? Point{1, 0} : axes.axis, turn);
  const auto local = [&](Point drawn) {
    const Point axis = unit(Affine{m.d, -m.b, -m.c, m.a} * drawn);
    for (const ConvexPiece& piece : loop)
      if (!is_circle && turn.y == 0 && std::abs(cross(axis, piece.in)) < node_slack)
        return piece.in;
    return axis;
  };
  return Axes{local(across), local(perpendicular(across))};
}

}  // namespace CONIFY_NAMESPACE
