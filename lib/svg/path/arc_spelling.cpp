#include "svg/path/arc_spelling.hpp"

#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Rounding the ends and the radii changes their ratio, and near a half turn the centre moves with
// the root of that change.
bool holds_in_single_precision(const EllipseArc& exact, const Arc& printed, double limit) {
  if (is_misdrawn_by_rounding(printed)) return false;
  if (std::abs(exact.sweep - pi) > pi / 3) return true;
  const double step = single_precision_step(
      std::max({magnitude(printed.from), magnitude(printed.to), magnitude(printed.radii)}));
  const Point radii = printed.radii;
  const double change = 4 * step * std::max(radii.x, radii.y) / std::min(radii.x, radii.y) /
                        distance(printed.from, printed.to);
  // Radii that are too small grow to fit, but only to within the last bits: 2^-23 was measured.
  const Point grown = (1 + 0x1p-22) * radii_that_span(printed);
  for (const Point tried : {(1 - change) * radii, (1 + change) * radii, grown}) {
    Arc rounded = printed;
    rounded.radii = tried;
    if (!(separation(exact, rounded) <= std::max(limit, 16 * step))) return false;
  }
  return true;
}

}  // namespace

bool is_misdrawn_by_rounding(const Arc& arc) {
  const auto is_whole = [](Point p, double slack) {
    return magnitude(p - Point{std::round(p.x), std::round(p.y)}) <= slack;
  };
  const double step = single_precision_step(std::max(magnitude(arc.to), magnitude(arc.from)));
  if (!is_whole(arc.to, 8 * step) || !is_whole(radii_that_span(arc), 8 * step)) return false;
  const auto drawn = centre_form(arc);
  if (!drawn) return false;
  // It allows 1/4096 of a radian in each quarter, and a half turn is uncertain itself.
  const double quarters = std::round(drawn->sweep / (pi / 2));
  const double slack = quarters == 2 ? 0.02 : 0.002;
  if (quarters == 0 || std::abs(drawn->sweep - quarters * pi / 2) > slack) return false;
  return !is_whole(arc.from, step) || !is_whole(drawn->u, step) || !is_whole(drawn->v, step);
}

std::optional<SpelledArc> spell_arc(const EllipseArc& arc, Point from, Point to, int decimals,
                                    double limit, double browser_limit) {
  const Arc exact = endpoint_form(arc);
  for (int digits = decimals; digits <= decimals + 8; ++digits) {
    const double scale = std::pow(10.0, digits);
    if (!((exact.radii.x + exact.radii.y) * scale < 1e18)) break;
    const int angle_digits = std::min(digits - decimals + 2, 12);
    const double angle_scale = std::pow(10.0, angle_digits);
    // Radii that are a little too small for a half turn grow to fit it exactly.
    for (const double bias : {0.0, -0.5, -1.5}) {
      const Fixed radii{nearest(exact.radii.x * scale + bias),
                        nearest(exact.radii.y * scale + bias)};
      const std::int64_t rotation = radii.x == radii.y ? 0 : nearest(exact.rotation * angle_scale);
      const Arc printed{from,
                        to,
                        Point{static_cast<double>(radii.x), static_cast<double>(radii.y)} / scale,
                        static_cast<double>(rotation) / angle_scale,
                        exact.large,
                        exact.sweep};
      // The end tangents must stay too, so the error has to be small beside the arc itself.
      const double error = separation(arc, printed);
      if (error <= std::min(limit, 0.004 * arc.sweep * length(arc.v)) &&
          holds_in_single_precision(arc, printed, browser_limit))
        return SpelledArc{{{{radii.x, digits}, {radii.y, digits}, {rotation, angle_digits}}},
                          exact.large,
                          exact.sweep,
                          error};
    }
  }
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
