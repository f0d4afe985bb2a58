#include "lambda/whole_ellipse.hpp"

#include "geometry/ellipse_fit.hpp"
#include "lambda/curve_list.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Shares of the radius: how far a loop may stray from its ellipse, and that from a circle. Eight
// quadratics stray from their circle by 0.3%.
constexpr double most_stray = 0.008, most_oval = 0.015;

// An axis this close to the tangent at a node, in radians, is meant to be that tangent.
constexpr double node_slack = 0.003;

// A thinner one has lost its digits in the equation.
constexpr double thinnest_whole_ellipse = 1e-4;

}  // namespace

std::optional<Axes> ellipse_axes(std::span<const ConvexPiece> loop, const Affine& placement,
                                 Point turn) {
  const double scale = magnification(placement);
  const Affine m = std::abs(determinant(placement)) > 1e-9 * square(scale)
                       ? Affine{placement.a / scale, placement.b / scale, placement.c / scale,
                                placement.d / scale}
                       : Affine{};
  std::vector<Bezier> curves;
  curves.reserve(loop.size());
  for (const ConvexPiece& piece : loop) curves.push_back(piece.curve);
  curves = transformed(m, curves);
  const auto ellipse = nearest_ellipse(curves, false, thinnest_whole_ellipse);
  if (!ellipse) return std::nullopt;
  for (const Bezier& curve : curves)
    for (const double t : {0.0, 0.25, 0.5, 0.75})
      if (!(ellipse->stray(point_at(curve, t)) < most_stray)) return std::nullopt;
  const Affine& axes = ellipse->from_unit;
  const Point minor{axes.a, axes.b}, major{axes.c, axes.d};
  const bool is_circle = length(major) < (1 + most_oval) * length(minor);
  const Point across = rotated(is_circle ? Point{1, 0} : unit(minor), turn);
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
