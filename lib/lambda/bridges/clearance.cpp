#include "lambda/bridges/clearance.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace conify::bridges {
namespace {

// The gap keeps the first share of its width. Within the second share of a letter from the stroke's
// root it is only a notch, which may close as long as nothing crosses.
constexpr double kept_clearance = 0.3, notch_reach = 0.1;

std::vector<Line> chords_of(const Curve& curve) {
  const int count = holds<Line>(curve) ? 1 : 4;
  const Bezier bezier = with_own_parameter(curve);
  std::vector<Line> chords;
  chords.reserve(count);
  for (int i = 0; i < count; ++i) chords.push_back(nth_chord(bezier, i, count));
  return chords;
}

double squared_chord_gap(const Line& a, const Line& b) {
  if (do_cross(a, b)) return 0;
  return std::min({squared_distance(a, b.a), squared_distance(a, b.b), squared_distance(b, a.a),
                   squared_distance(b, a.b)});
}

// By bridge, squared: how near its stroke comes to the rest. `roots` are where strokes leave bowls.
std::vector<double> clearances(const Unmerged& parts, const Loops& loops,
                               std::span<const Point> roots, double reach) {
  std::vector<std::tuple<Line, std::size_t, bool>> strokes;
  std::vector<Line> rest;
  for (const std::vector<Segment>& loop : loops) {
    for (const Segment& segment : loop) {
      const SegmentRole& role = parts.role_of(segment);
      if (role.kind != SegmentRole::Kind::drawn) continue;
      for (const Line& chord : chords_of(segment.curve)) {
        const auto is_near = [&](Point root) {
          return squared_distance(chord, root) < square(reach);
        };
        if (!role.is_of_stroke) rest.push_back(chord);
        if (role.is_of_stroke)
          strokes.emplace_back(chord, role.bridge, ranges::any_of(roots, is_near));
      }
    }
  }
  std::vector<double> least(parts.runs.size(), square(reach));
  for (const auto& [own, bridge, is_in_notch] : strokes)
    for (const Line& other : rest)
      if (squared_gap(unite(Box{own.a, own.a}, own.b), unite(Box{other.a, other.a}, other.b)) <
              least[bridge] &&
          (!is_in_notch || do_cross(own, other)))
        least[bridge] = std::min(least[bridge], squared_chord_gap(own, other));
  return least;
}

}  // namespace

std::optional<std::size_t> crowded_bridge(const Unmerged& parts, const Loops& now,
                                          std::span<const Bridge> bridges,
                                          std::span<const Gap> gaps, double size) {
  std::vector<Point> roots;
  for (const Bridge& bridge : bridges) roots.insert(roots.end(), {bridge.curve.a, bridge.curve.c});
  for (const Gap& gap : gaps)
    for (std::size_t end = 0; gap.crossings && end < 2; ++end)
      roots.push_back((*gap.crossings)[end].position);
  const double reach = notch_reach * size;
  const std::vector<double> after = clearances(parts, now, roots, reach);
  // No clearance is measured past the reach, so most glyphs need no look at the old form.
  if (ranges::none_of(after, [&](double gap) { return gap < square(kept_clearance * reach); }))
    return std::nullopt;
  Loops old;
  for (const Contour& body : parts.bodies) old.push_back(body.segments);
  for (const std::vector<Contour>& stroke : parts.strokes)
    for (const Contour& contour : stroke) old.push_back(contour.segments);
  const std::vector<double> before = clearances(parts, old, roots, reach);
  for (std::size_t b = 0; b < after.size(); ++b)
    if (after[b] < square(kept_clearance) * before[b]) return b;
  return std::nullopt;
}

}  // namespace conify::bridges
