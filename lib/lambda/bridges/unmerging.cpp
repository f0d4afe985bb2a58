#include "lambda/bridges/unmerging.hpp"

#include "lambda/curve_list.hpp"
#include "outline/contours.hpp"
#include "support/groups.hpp"
#include "support/ranges.hpp"

namespace conify::bridges {
namespace {

// How far a stroke reaches into the bowl, as a share of the glyph's size. The stroke guard then
// sees that they cross, although its chords stray by 1%.
constexpr double root_depth = 0.02;

// The corners of a stroke's hidden end, from the side that arrives to the one that leaves.
std::vector<Point> root_of(const Rings& rings, const Conic& bridge, Point arriving, Point leaving) {
  const double depth = root_depth * rings.size;
  const Point inward = rings.ink_side * perpendicular(unit(bridge.c - bridge.a));
  const Point middle = midpoint(bridge.a, bridge.c);
  const double bulge = std::max(dot(bridge.b - middle, inward), 0.0);
  return {bridge.c, bridge.c + depth * arriving, middle + (bulge + depth) * inward,
          bridge.a - depth * leaving, bridge.a};
}

Box box_of(const Contour& contour) { return hull_of(beziers_of({&contour, 1})); }

void add_to_stroke(Contour contour, std::vector<Contour>& stroke, std::size_t bridge,
                   std::vector<SegmentRole>& roles) {
  for (const Segment& segment : contour.segments) {
    SegmentRole& role = roles[segment.origin - 1];
    role.is_of_stroke = true;
    if (role.kind == SegmentRole::Kind::drawn) role.bridge = bridge;
  }
  stroke.push_back(std::move(contour));
}

}  // namespace

Unmerged unmerged(Rings rings, std::span<const Bridge> bridges) {
  Unmerged result{{}, {}, std::vector<SegmentRole>(rings.segments.size()), {}};
  std::vector<Segment>& segments = rings.segments;
  const std::vector<std::size_t> previous = rings.previous();
  const auto add_after = [&](std::size_t before, const Curve& curve, SegmentRole role) {
    rings.next[before] = segments.size();
    rings.next.emplace_back();
    segments.push_back({curve});
    result.roles.push_back(role);
    return segments.size() - 1;
  };
  for (std::size_t b = 0; b < bridges.size(); ++b) {
    const auto& [from, to, curve] = bridges[b];
    const std::size_t leaving = rings.next[from];
    const std::vector<Point> root =
        root_of(rings, curve, unit(end_tangent(segments[previous[to]].curve)),
                unit(start_tangent(segments[leaving].curve)));
    const std::size_t bridge = add_after(from, curve, {SegmentRole::Kind::bridge, b});
    rings.next[bridge] = to;
    result.runs.push_back(bridge);
    std::size_t last = previous[to];
    for (std::size_t i = 1; i < root.size(); ++i)
      last = add_after(last, Line{root[i - 1], root[i]}, {SegmentRole::Kind::root, b});
    rings.next[last] = leaving;
  }
  Groups runs(segments.size());
  for (std::size_t i = 0; i < segments.size(); ++i)
    if (joins_smoothly(unit(end_tangent(segments[i].curve)),
                       unit(start_tangent(segments[rings.next[i]].curve))))
      runs.join(i, rings.next[i]);
  for (std::size_t& run : result.runs) run = runs.first_of(run);
  std::vector<Contour> untouched;
  std::vector<bool> is_taken(segments.size());
  for (std::size_t first = 0; first < segments.size(); ++first) {
    if (is_taken[first]) continue;
    Contour contour{.start = start_point(segments[first].curve), .closed = true};
    bool has_bridge = false;
    std::optional<std::size_t> root;
    for (std::size_t i = first; !is_taken[i]; i = rings.next[i]) {
      is_taken[i] = true;
      result.roles[i].run = runs.first_of(i);
      has_bridge = has_bridge || result.roles[i].kind == SegmentRole::Kind::bridge;
      if (result.roles[i].kind == SegmentRole::Kind::root) root = result.roles[i].bridge;
      contour.segments.push_back(segments[i]);
      contour.segments.back().origin = static_cast<std::uint32_t>(i + 1);
    }
    if (root && !has_bridge) {
      add_to_stroke(std::move(contour), result.strokes.emplace_back(), *root, result.roles);
    } else {
      (has_bridge ? result.bodies : untouched).push_back(std::move(contour));
    }
  }
  for (Contour& contour : untouched) {
    const Box box = box_of(contour);
    const auto holder = ranges::find_if(result.strokes, [&](const std::vector<Contour>& stroke) {
      return unite(box_of(stroke[0]), box) == box_of(stroke[0]) &&
             total_area({&contour, 1}) * rings.ink_side < 0;
    });
    if (holder == result.strokes.end()) {
      result.bodies.push_back(std::move(contour));
    } else {
      const std::size_t bridge = result.role_of((*holder)[0].segments[0]).bridge;
      add_to_stroke(std::move(contour), *holder, bridge, result.roles);
    }
  }
  return result;
}

}  // namespace conify::bridges
