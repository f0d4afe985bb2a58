#include "svg/shortest/radii.hpp"

namespace conify::shortest {
namespace {

constexpr double largest_arc_offset = 0.97;  // in limits, at a sample
constexpr double flattest = 1e5;             // the largest radius, in half chords
constexpr double widest_radii = 10;  // the largest radius that is considered, over the smallest
// Half the chord over the radius: from the first on an ellipse's arc is a half turn, and below the
// second it is flat. Its radii may then be off by more limits.
constexpr double half_ellipse_reach = 0.9995, flat_ellipse_reach = 0.85;
constexpr double flat_radius_room = 4, radius_room = 1.5, half_ellipse_room = 2;

// The circles through two points have their centres on a line. This is an interval of it, measured
// from the middle of the chord toward the side on which the arc bulges.
struct Heights {
  double low, high;
};

// A sample (x, y) is within 1 of the circle where |x^2 + y^2 - half^2 - 2 y height| < 2 radius.
Heights heights_near(const simplify::SampledSpan& span, Point middle, Point up, double half,
                     double radius) {
  const SimdPoints p = span.points - middle;
  const SimdFloats per_height = 0.5 / most(dot(p, up), 1e-6), power = dot(p, p) - square(half);
  const double room = 2 * radius * largest_arc_offset;
  return {largest((power - room) * per_height), -largest((0 - power - room) * per_height)};
}

// The tangent at the start makes the angle a with the chord where height = -half cot a.
void keep_tangent(Heights& heights, Point tangent, Point turn, double half) {
  if (turn.x <= 0) return;
  const Point flat = rotated(tangent, {turn.x, -turn.y}), steep = rotated(tangent, turn);
  if (flat.y > 0) heights.low = std::max(heights.low, -half * flat.x / flat.y);
  if (steep.y > 0) heights.high = std::min(heights.high, -half * steep.x / steep.y);
}

// Radii that are too small grow until the arc is a half turn.
std::optional<Number> too_small_radius(double radius, const Grid& grid) {
  for (int decimals = 0; decimals <= grid.decimals(); ++decimals)
    if (const Number number = grid.number(1, decimals); grid.value(number.units) <= radius)
      return number;
  return std::nullopt;
}

int bytes_of(const Radii& radii) {
  return radii.x.size + bytes_after(radii.x.tail, radii.y) +
         bytes_after(radii.y.tail, radii.rotation);
}

// The same ellipse, with its rotation from -1/2 to 89.5 degrees.
Arc upright(Arc arc) {
  const double quarters = std::floor((arc.rotation + 0.5) / 90);
  arc.rotation -= 90 * quarters;
  if (std::fmod(quarters, 2) != 0) std::swap(arc.radii.x, arc.radii.y);
  return arc;
}

}  // namespace

RadiiChoices circle_radii(const simplify::SampledSpan& span, const Arc& fit, const ArcEnd& start,
                          const ArcEnd& end, const Grid& grid) {
  RadiiChoices choices;
  const Point a = span.local(start.position), b = span.local(end.position);
  const double half = distance(a, b) / 2;
  if (!(half > 0)) return choices;
  const Point ahead = (b - a) / (2 * half), up = (fit.sweep ? -1 : 1) * perpendicular(ahead);
  Heights heights = heights_near(span, midpoint(a, b), up, half, fit.radii.x / span.unit);
  heights.low = std::max(heights.low, -flattest * half);
  keep_tangent(heights, {dot(start.heading, ahead), dot(start.heading, up)}, start.turn, half);
  keep_tangent(heights, {dot(end.heading, ahead), -dot(end.heading, up)}, end.turn, half);
  if (!(heights.low <= heights.high)) return choices;

  const Number zero = grid.number(0, 0);
  if (heights.low <= 0 && heights.high >= 0)
    if (const auto radius = too_small_radius(half * span.unit, grid))
      choices.push_back({*radius, *radius, zero, false});
  const bool large = heights.low + heights.high > 0;
  const auto radius_at = [&](double height) { return span.unit * length({half, height}); };
  const double least = radius_at(large ? std::max(heights.low, 0.0) : std::min(heights.high, 0.0));
  const double greatest =
      std::min(radius_at(large ? heights.high : heights.low), widest_radii * least);
  Choices radii;
  // The shortest of all, and a safer one from the middle tenth.
  grid.add_near(radii, (least + greatest) / 2, (greatest - least) / 2, 1);
  grid.add_near(radii, (least + greatest) / 2, (greatest - least) / 20, 1);
  for (const Number radius : radii) choices.push_back({radius, radius, zero, large});
  return choices;
}

RadiiChoices ellipse_radii(const simplify::SampledSpan& span, const Arc& fit, Point start,
                           Point end, const Grid& grid) {
  constexpr int most_tries = 12;
  Arc arc = upright(fit);
  arc.from = start;
  arc.to = end;
  const Point radii = arc.radii;
  const Point half = rotated((end - start) / 2, direction(radians(-arc.rotation)));
  const double reach = length({half.x / radii.x, half.y / radii.y});
  const double room =
      (reach < flat_ellipse_reach && !arc.large ? flat_radius_room : radius_room) * span.unit;
  Choices xs, ys, rotations;
  grid.add_near(xs, radii.x, room, 2);
  grid.add_near(ys, radii.y, room, 2);
  grid.add_near(rotations, arc.rotation,
                std::min(degrees(span.unit / (std::abs(radii.x - radii.y) + span.unit)), 45.0), 1);

  SmallVector<Radii, 32> all;
  for (const Number rotation : rotations) {
    // Only the ratio of the radii counts for half an ellipse.
    for (int y = 1; reach > half_ellipse_reach && y < 10 && y < radii.y; ++y) {
      const double x = std::round(y * radii.x / radii.y);
      if (std::abs(x * radii.y / y - radii.x) < half_ellipse_room * span.unit && grid.holds(x))
        all.push_back({grid.rounded(x, 0), grid.number(y, 0), rotation, false});
    }
    for (const Number x : xs)
      for (const Number y : ys) all.push_back({x, y, rotation, arc.large});
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Radii& a, const Radii& b) { return bytes_of(a) < bytes_of(b); });
  all.keep(most_tries);
  RadiiChoices choices;
  for (const Radii& each : all) {
    if (each.x.units <= 0 || each.y.units <= 0 || choices.size() == 2) continue;
    arc.radii = grid.value(Fixed{each.x.units, each.y.units});
    arc.rotation = grid.value(each.rotation.units);
    const auto drawn = centre_form(arc);
    if (drawn && ellipse_error(span, *drawn) <= largest_arc_offset) choices.push_back(each);
  }
  return choices;
}

}  // namespace conify::shortest
