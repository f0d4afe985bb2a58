#include "lambda/bridges/crossings.hpp"

#include "geometry/nearest.hpp"
#include "geometry/roots.hpp"
#include "lambda/curve_list.hpp"

namespace conify::bridges {
namespace {

// A side is drawn out by at most this many times its distance from the bowl. One that is flatter
// than that, 15 degrees, is bent toward it instead.
constexpr int longest_extension = 4;
constexpr int steps_in_a_curve = 8;

// Some segments of a contour, from a node on or back.
struct Stretch {
  Curves curves;
  std::size_t contour, node, count;  // `count` is that of the contour's segments
  bool is_backward;

  Place place_at(double place) const {
    const auto all = static_cast<double>(count);
    const double along = static_cast<double>(node) + (is_backward ? all - place : place);
    return {contour, std::fmod(along, all)};
  }
};

// It has at most `most` segments, which all pass the test.
template <class Test>
Stretch stretch_from(std::span<const Contour> contours, std::size_t contour, std::size_t node,
                     bool is_backward, std::size_t most, Test test) {
  const std::vector<Segment>& all = contours[contour].segments;
  Stretch stretch{{}, contour, node % all.size(), all.size(), is_backward};
  for (std::size_t i = 0; i < most; ++i) {
    const Segment& segment = all[(is_backward ? node + all.size() - 1 - i : node + i) % all.size()];
    if (!test(segment)) break;
    const Bezier curve = normalized(to_bezier(segment.curve));
    stretch.curves.push_back(is_backward ? reversed(curve) : curve);
  }
  return stretch;
}

// The smooth run that the bridge is in, with the bridge about in its middle.
Stretch bowl_of(std::span<const Contour> contours, const Unmerged& parts, std::size_t run,
                Point middle) {
  const auto is_in_run = [&](const Segment& each) { return parts.role_of(each).run == run; };
  std::size_t contour = 0, nearest = 0;
  double least = infinity;
  for (std::size_t c = 0; c < contours.size(); ++c) {
    for (std::size_t i = 0; i < contours[c].segments.size(); ++i) {
      const Segment& segment = contours[c].segments[i];
      if (!is_in_run(segment)) continue;
      const double squared =
          squared_distance(Line{start_point(segment.curve), end_point(segment.curve)}, middle);
      if (squared < least) std::tie(contour, nearest, least) = std::tuple(c, i, squared);
    }
  }
  const std::size_t count = contours[contour].segments.size();
  const std::size_t before =
      stretch_from(contours, contour, nearest, true, count / 2, is_in_run).curves.size();
  return stretch_from(contours, contour, nearest + count - before, false, count, is_in_run);
}

// The depths at the two ends have opposite signs.
template <class Depth>
double zero_between(double a, double b, double settled, Depth depth) {
  constexpr int most_steps = 30;
  Bracket zero{a, depth(a), b, depth(b)};
  for (int step = 0; step < most_steps && std::abs(zero.at_last) > settled; ++step)
    zero.narrow(depth);
  return zero.last;
}

struct Exit {
  double place;  // on the side
  Point position;
};

// Where the side first comes out of the bowl's ink. Nothing if it never does.
std::optional<Exit> exit_of(CurveSpan side, CurveSpan bowl, double ink_side, double settled) {
  const auto depth_at = [&](Point p) {
    const Foot foot = nearest_foot(bowl, p);
    return std::copysign(foot.distance, ink_side * cross(foot.heading, p - foot.position));
  };
  const Point start = start_of(side);
  const double first = depth_at(start);
  if (std::abs(first) <= settled) return Exit{0, start};
  if (first < 0) {
    const auto behind = [&](double by) { return start + by * first * heading_in(side); };
    const auto depth = [&](double by) { return depth_at(behind(by)); };
    for (int by = 1; by <= longest_extension; ++by)
      if (depth(by) >= -settled) return Exit{0, behind(zero_between(by - 1, by, settled, depth))};
    return Exit{0, nearest_foot(bowl, start).position};
  }
  const auto depth = [&](double place) { return depth_at(foot_at(side, place).position); };
  for (std::size_t step = 1; step <= steps_in_a_curve * side.size(); ++step) {
    const double reached = static_cast<double>(step) / steps_in_a_curve;
    if (depth(reached) > 0) continue;
    const double place = zero_between(reached - 1.0 / steps_in_a_curve, reached, settled, depth);
    return Exit{place, foot_at(side, place).position};
  }
  return std::nullopt;
}

// The contour that has the bridge's root, and the nodes before and after that.
std::pair<std::size_t, Run> root_in(std::span<const Contour> contours, const Unmerged& parts,
                                    std::size_t bridge) {
  for (std::size_t c = 0;; ++c) {
    const std::vector<Segment>& all = contours[c].segments;
    const auto is_root = [&](std::size_t i) {
      const SegmentRole& role = parts.role_of(all[i]);
      return role.kind == SegmentRole::Kind::root && role.bridge == bridge;
    };
    for (std::size_t i = 0; i < all.size(); ++i)
      if (is_root(i))
        return {c, run_from(i, all.size(), [&](auto /*a*/, auto b) { return is_root(b); })};
  }
}

}  // namespace

std::optional<Gap> gap_of(std::span<const Contour> contours, const Unmerged& parts,
                          std::size_t bridge, const Conic& old, double ink_side) {
  const std::size_t run = parts.runs[bridge];
  const Stretch bowl = bowl_of(contours, parts, run, midpoint(old.a, old.c));
  const auto [stroke, root] = root_in(contours, parts, bridge);
  const std::size_t count = contours[stroke].segments.size();
  const auto is_of_stroke = [&](const Segment& each) {
    return parts.role_of(each).kind == SegmentRole::Kind::drawn && parts.role_of(each).run != run;
  };
  const double settled = 1e-9 * distance(old.a, old.c);
  std::array<Crossing, 2> crossings{};
  std::array<double, 2> on_bowl{};
  for (const int end : {0, 1}) {
    const Stretch side = stretch_from(contours, stroke, end == 0 ? root.last : root.first, end == 1,
                                      count, is_of_stroke);
    if (side.curves.empty() || bowl.curves.empty()) return std::nullopt;
    const auto exit = exit_of(side.curves, bowl.curves, ink_side, settled);
    if (!exit && side.curves.size() + root.size() == count) return Gap{stroke, std::nullopt};
    if (!exit) return std::nullopt;
    const Foot foot = nearest_foot(bowl.curves, exit->position);
    // Past the end of the bowl, the depth changes its sign without a crossing.
    if (foot.distance > 1e3 * settled) return std::nullopt;
    on_bowl[end] = foot.place;
    crossings[end] = {exit->position, bowl.place_at(foot.place), side.place_at(exit->place)};
  }
  return on_bowl[0] < on_bowl[1] ? std::optional(Gap{stroke, crossings}) : std::nullopt;
}

}  // namespace conify::bridges
