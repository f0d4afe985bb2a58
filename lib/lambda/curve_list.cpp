#include "lambda/curve_list.hpp"

#include <utility>

#include "fit/targets.hpp"
#include "geometry/box_tree.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A place this near to a node is the node.
constexpr double same_place = 1e-7;

// The map that takes one triangle to another.
std::optional<Affine> map_between(const std::array<Point, 3>& from,
                                  const std::array<Point, 3>& to) {
  const auto frame = [](const std::array<Point, 3>& corners) {
    const Point u = corners[1] - corners[0], v = corners[2] - corners[0];
    return Affine{u.x, u.y, v.x, v.y, corners[0].x, corners[0].y};
  };
  const auto back = inverse(frame(from));
  return back ? std::optional(frame(to) * *back) : std::nullopt;
}

Curves with_exact_ends(Curves curves, Point start, Point end) {
  curves.front().p[0] = start;
  curves.back().p[curves.back().degree] = end;
  return curves;
}

// Whether no side of the triangle has grown or shrunk much more than its chord.
bool is_like(const std::array<Point, 3>& old, const std::array<Point, 3>& now) {
  constexpr double most_ratio = 5;
  const double scale = distance(now[0], now[2]) / distance(old[0], old[2]);
  const auto is_kept = [&](int end) {
    const double ratio = distance(now[end], now[1]) / distance(old[end], old[1]) / scale;
    return ratio < most_ratio && ratio > 1 / most_ratio;
  };
  const auto side = [](const std::array<Point, 3>& t) { return cross(t[1] - t[0], t[2] - t[0]); };
  return is_kept(0) && is_kept(2) && side(old) * side(now) > 0;
}

// The image whose end tangents meet at this point.
std::optional<Curves> with_apex(CurveSpan curves, Point start, std::optional<Point> tip,
                                Point end) {
  const auto old_tip =
      apex(start_of(curves), heading_in(curves), end_of(curves), heading_out(curves));
  if (!old_tip || !tip) return std::nullopt;
  const std::array old{start_of(curves), *old_tip, end_of(curves)}, now{start, *tip, end};
  const auto map = is_like(old, now) ? map_between(old, now) : std::nullopt;
  if (!map) return std::nullopt;
  return with_exact_ends(transformed(*map, curves), start, end);
}

}  // namespace

Foot foot_at(CurveSpan curves, double place) {
  const std::size_t index = std::min(static_cast<std::size_t>(place), curves.size() - 1);
  const Bezier& curve = curves[index];
  const double t = place - static_cast<double>(index);
  if (t < same_place) return {place, curve.start(), unit(start_tangent(curve)), 0};
  if (t > 1 - same_place) return {place, curve.end(), unit(end_tangent(curve)), 0};
  const Jet jet = RationalCurve(curve, curve.start()).at(t);
  return {place, curve.start() + jet.position, unit(jet.velocity), 0};
}

Foot nearest_foot(CurveSpan curves, Point p) {
  double at_most = infinity;
  for (const Bezier& curve : curves) at_most = std::min(at_most, length_squared(curve.end() - p));
  Foot best;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    if (curves.size() > 1 && squared_gap(hull_of(curves[i]), p) > at_most) continue;
    Foot foot = foot_at(curves.subspan(i, 1), parameter_near(curves[i], p));
    foot.place += static_cast<double>(i);
    foot.distance = distance(foot.position, p);
    if (foot.distance < best.distance) best = foot;
    at_most = std::min(at_most, square(best.distance));
  }
  return best;
}

double rough_length(CurveSpan curves) {
  double sum = 0;
  for (const Bezier& curve : curves) {
    const Point middle = point_at(curve, 0.5);
    sum += distance(curve.start(), middle) + distance(middle, curve.end());
  }
  return sum;
}

Box bounds_of(CurveSpan curves) {
  Box box;
  for (const Bezier& curve : curves) box = unite(box, bounds(to_curve(curve)));
  return box;
}

Curves part_between(CurveSpan curves, double from, double to) {
  Curves parts;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const double low = std::max(from - static_cast<double>(i), 0.0),
                 high = std::min(to - static_cast<double>(i), 1.0);
    if (high - low < same_place) continue;
    parts.push_back(
        part_between(curves[i], low > same_place ? low : 0, high < 1 - same_place ? high : 1));
  }
  return parts;
}

Curves transformed(const Affine& map, CurveSpan curves) {
  Curves result(curves.begin(), curves.end());
  for (Bezier& curve : result)
    for (int i = 0; i <= curve.degree; ++i) curve.p[i] = map * curve.p[i];
  return result;
}

std::vector<Point> even_points(CurveSpan curves, int count) {
  const double step = rough_length(curves) / count;
  std::vector<Point> points{start_of(curves)};
  double ahead = step;
  for (const Bezier& curve : curves) {
    const double own = rough_length({&curve, 1});
    for (; ahead < own && std::ssize(points) < count; ahead += step)
      points.push_back(point_at(curve, ahead / own));
    ahead -= own;
  }
  points.resize(count + 1, end_of(curves));
  return points;
}

Curves with_similar_ends(CurveSpan curves, Point start, Point end) {
  const auto corners = [](Point a, Point c) { return std::array{a, a + perpendicular(c - a), c}; };
  const auto map = map_between(corners(start_of(curves), end_of(curves)), corners(start, end));
  return with_exact_ends(transformed(map.value_or(translation(start - start_of(curves))), curves),
                         start, end);
}

std::optional<Curves> with_ends(CurveSpan curves, const WantedEnd& start, const WantedEnd& end) {
  const Point a = start.position, c = end.position;
  const Point old_a = start_of(curves), old_c = end_of(curves);
  if (!(dot(c - a, old_c - old_a) > 0)) return std::nullopt;
  if (auto result = with_apex(curves, a, apex(a, start.heading, c, end.heading), c)) return result;
  Curves similar = with_similar_ends(curves, a, c);
  const Point in = heading_in(similar), out = heading_out(similar);
  constexpr double unseen_kink = radians(2);
  const auto is_met = [](const WantedEnd& wanted, Point heading) {
    return !wanted.is_smooth || std::abs(angle_between(heading, wanted.heading)) < unseen_kink;
  };
  if (is_met(start, in) && is_met(end, out)) return similar;
  const auto tip = apex(a, in, c, out);
  if (!tip || (start.is_smooth && end.is_smooth)) return std::nullopt;
  // The end that is a corner turns.
  return with_apex(
      curves, a,
      start.is_smooth ? a + distance(a, *tip) * start.heading : c - distance(c, *tip) * end.heading,
      c);
}

}  // namespace CONIFY_NAMESPACE
