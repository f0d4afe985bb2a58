#include "corners/fillet.hpp"

#include "corners/superellipse.hpp"
#include "geometry/roots.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int fillet_scans = 12, fillet_halvings = 26;

// A conic grows toward the point where its tangents meet, which must stay near the corner.
constexpr double most_added_turn = radians(20);

// Between two lines, a fillet's radius grows in proportion to its distance from the corner. Where
// the sides become parallel, a little more radius would take much more of them. So a fillet stops
// growing where it gains less than this share of that proportion.
constexpr double least_gain = 0.2;

// A circle that touches both sides, at these distances from the corner.
struct Touch {
  double before, after;
  double radius, turn;
};

// The last x up to `most` before holds(x) first fails; it is taken to hold near 0.
template <class Holds>
double last_that_holds(double most, Holds holds) {
  double low = 0, high = 0;
  for (int i = 1; i <= fillet_scans && high == 0; ++i) {
    const double x = most * square(1.0 * i / fillet_scans);
    (holds(x) ? low : high) = x;
  }
  for (int i = 0; i < fillet_halvings && high > 0; ++i) {
    const double middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return low;
}

// The first zero up to `most` of a function that starts positive.
template <class Function>
std::optional<double> first_zero(double most, Function function) {
  double low = 0, at_low = function(0), high = 0, at_high = at_low;
  for (int i = 1; i <= fillet_scans && at_high > 0; ++i) {
    low = high;
    at_low = at_high;
    high = most * square(1.0 * i / fillet_scans);
    at_high = function(high);
  }
  if (!(at_low > 0 && at_high <= 0)) return std::nullopt;
  Bracket zero{low, at_low, high, at_high};
  for (int i = 0;
       i < 40 && zero.at_last != 0 && std::abs(zero.last - zero.other) > 1e-10 * zero.last; ++i)
    zero.narrow(function);
  return zero.last;
}

// The circle that touches the first side here. Its chord makes the same angle with both tangents.
std::optional<Touch> touch_from(double place, const Side& before, const Flank& after) {
  const SidePoint a = before.at(place);
  const auto zero = first_zero(after.room, [&](double x) {
    const SidePoint b = after.side.at(x);
    return dot(b.position - a.position, a.heading - b.heading);
  });
  if (!zero) return std::nullopt;
  const double reach = *zero;
  const SidePoint b = after.side.at(reach);
  const Point chord = b.position - a.position;
  const double half_turn = angle_between(a.heading, chord);
  // The tangents are also at equal angles where the sides make an S.
  if (std::abs(angle_between(chord, b.heading) - half_turn) > 1e-3 || std::abs(half_turn) < 1e-6 ||
      length(chord) < 1e-9 * place)
    return std::nullopt;
  return Touch{place, reach, length(chord) / (2 * std::sin(std::abs(half_turn))), 2 * half_turn};
}

std::optional<Touch> largest_touch(const Flank& before, const Flank& after, double radius,
                                   bool is_conic) {
  const double turn = angle_between(before.side.at(0).heading, after.side.at(0).heading);
  const double tangent = std::tan(std::abs(turn) / 2);
  const double reach = std::min({radius * tangent, before.room, after.room});
  if (before.side.is_straight_for(reach) && after.side.is_straight_for(reach)) {
    if (!(reach > 0 && tangent < 1e6)) return std::nullopt;
    return Touch{reach, reach, reach / tangent, turn};
  }
  double largest = 0;
  const auto holds = [&](double place) {
    const auto touch = touch_from(place, before.side, after);
    // The radius shrinks again where the sides close in on each other.
    if (!touch || touch->radius > radius || touch->radius < largest) return false;
    // The radius grows by tan(opening / 2) for each unit along the side.
    const double opening = pi - std::abs(touch->turn);
    if (place * std::tan(opening / 2) < least_gain * touch->radius) return false;
    // At a cusp, the corner itself does not say which way it turns.
    if (touch->turn * turn < 0 && tangent < 100) return false;
    if (is_conic && std::abs(touch->turn) > std::abs(turn) + most_added_turn) return false;
    largest = touch->radius;
    return true;
  };
  const double place = last_that_holds(before.room, holds);
  return place > 0 ? touch_from(place, before.side, after) : std::nullopt;
}

// Leaves `edge` with no curvature of its own, and meets the arc. As in Figma, the second control
// point is where the tangents meet, and the first lies two thirds of the way there.
std::optional<Cubic> lead_in(Point edge, Point heading, Point arc, Point arc_heading) {
  const auto meeting = apex(edge, heading, arc, arc_heading);
  if (!meeting) return std::nullopt;
  return Cubic{edge, lerp(edge, *meeting, 2.0 / 3), *meeting, arc};
}

Arc circular_arc(Point from, Point to, double radius, double turn) {
  return {from, to, {radius, radius}, 0, std::abs(turn) > pi, turn > 0};
}

// The arc keeps the middle 1 - smoothing of its turn. Nothing if a side bends so much that its
// lead-in would bulge.
std::optional<Fillet> smoothed(const Side& before, const Side& after, const Touch& touch,
                               double smoothing) {
  const SidePoint a = before.at(touch.before);
  const double taken_before = (1 + smoothing) * touch.before,
               taken_after = (1 + smoothing) * touch.after;
  const SidePoint from = before.at(taken_before), to = after.at(taken_after);
  const Point to_centre = std::copysign(touch.radius, touch.turn) * perpendicular(a.heading);
  const auto on_circle = [&](double angle) {
    return a.position + to_centre - rotated(to_centre, direction(angle));
  };
  const double first = touch.turn * smoothing / 2;
  const double last = smoothing > 1 - 1e-9 ? first : touch.turn - first;
  const auto in =
      lead_in(from.position, from.heading, on_circle(first), rotated(a.heading, direction(first)));
  const auto out =
      lead_in(to.position, -to.heading, on_circle(last), -rotated(a.heading, direction(last)));
  if (!in || !out) return std::nullopt;
  // On a straight side, the second control point lies on the tangent at the touch.
  const auto bulges = [&](const Cubic& lead, Point touching, Point heading) {
    return cross(heading, lead.c - touching) * touch.turn <
           -0.1 * touch.radius * std::abs(touch.turn);
  };
  const SidePoint b = after.at(touch.after);
  if (bulges(*in, a.position, a.heading) || bulges(*out, b.position, b.heading))
    return std::nullopt;
  Fillet fillet{from, to, taken_before, taken_after, {*in}};
  if (last != first)
    fillet.curves.emplace_back(circular_arc(in->d, out->d, touch.radius, last - first));
  fillet.curves.emplace_back(Cubic{out->d, out->c, out->b, out->a});
  return fillet;
}

}  // namespace

std::optional<Fillet> fillet_between(const Flank& before, const Flank& after, double radius,
                                     const FilletStyle& style) {
  const auto touch = largest_touch(before, after, radius, style.grows_to_apex());
  if (!touch) return std::nullopt;
  const SidePoint a = before.side.at(touch->before), b = after.side.at(touch->after);
  if (a.position == b.position) return std::nullopt;
  double smoothing =
      std::min({style.smoothing, before.room / touch->before - 1, after.room / touch->after - 1});
  while (smoothing > 1e-4) {
    if (auto fillet = smoothed(before.side, after.side, *touch, smoothing)) return fillet;
    smoothing *= 0.7;
  }
  Fillet fillet{a,
                b,
                touch->before,
                touch->after,
                {circular_arc(a.position, b.position, touch->radius, touch->turn)}};
  // Near a half turn, the tangents meet too far out.
  constexpr double widest_turn = radians(165);
  const auto corner = apex(a.position, a.heading, b.position, b.heading);
  if (!corner || std::abs(touch->turn) >= widest_turn) return fillet;
  if (style.lambda) fillet.curves = {Conic{a.position, *corner, b.position, *style.lambda}};
  if (style.superellipse && *style.superellipse != 1)
    fillet.curves =
        superellipse_corner(a.position, *corner, b.position, *style.superellipse, style.limit);
  return fillet;
}

}  // namespace CONIFY_NAMESPACE
