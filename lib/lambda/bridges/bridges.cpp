#include "lambda/bridges/bridges.hpp"

#include "geometry/box_tree.hpp"
#include "lambda/curve_list.hpp"
#include "lambda/outline_plan.hpp"
#include "outline/contours.hpp"

namespace conify::bridges {
namespace {

// Shares of a letter's size: the longest gap, which is the slash of a black Ø; how far from a
// corner the bend of its curve is measured; and the largest radius of what counts as a bowl.
constexpr double longest_gap = 0.45, bend_reach = 0.08, largest_radius = 4;
// A bridge that turns further is more guess than measurement.
constexpr double widest_turn = radians(85);
// Rounded coordinates turn a short handle by up to this much. It stays below a corner's 6 degrees.
constexpr double tangent_noise = radians(5);
// A bridge bends at most this many times more or less than the curves beside it.
constexpr double most_bend_ratio = 2.5;
// With more concave corners than this, a glyph has a texture or is a picture.
constexpr std::size_t most_corners = 200;

// Where a curve stops at a concave corner.
struct Stump {
  std::size_t segment, corner;  // a corner has the number of the segment before it
  Point position, heading;      // the heading is that of the contour
  Point side;   // the direction in which the outline leads away on the corner's other side
  double bend;  // signed, in radians for each unit of length
};

// Past the short lines of an ink trap.
Point side_direction(const Rings& rings, Point corner, std::size_t segment,
                     std::span<const std::size_t> onward, bool is_backward) {
  constexpr int most_segments = 3, steps = 4;
  Point way;
  for (int i = 0; i < most_segments * steps && length(way) < bend_reach * rings.size; ++i) {
    if (i > 0 && i % steps == 0) segment = onward[segment];
    const double t = (i % steps + 1.0) / steps;
    way = point_at(rings.segments[segment].curve, is_backward ? 1 - t : t) - corner;
  }
  return unit(way);
}

// Of the curve that ends at the corner, or else of the one that starts there.
std::optional<Stump> stump_at(const Rings& rings, std::span<const std::size_t> previous,
                              std::size_t corner, bool is_end) {
  const std::span<const std::size_t> next = rings.next, onward = is_end ? previous : next;
  const std::size_t segment = is_end ? corner : next[corner];
  // A short line may be what is left of a curve after rounding.
  if (const auto* line = std::get_if<Line>(&rings.segments[segment].curve))
    if (distance(line->a, line->b) > bend_reach / 2 * rings.size) return std::nullopt;
  const auto curve_of = [&](std::size_t i) {
    const Bezier curve = normalized(to_bezier(rings.segments[i].curve));
    return is_end ? reversed(curve) : curve;
  };
  Curves run{curve_of(segment)};
  for (std::size_t i = onward[segment]; i != segment && rough_length(run) < bend_reach * rings.size;
       i = onward[i]) {
    const Bezier more = curve_of(i);
    if (!joins_smoothly(heading_out(run), heading_in({&more, 1}))) break;
    run.push_back(more);
  }
  const Foot first = foot_at(run, 0);
  Foot last = first;
  while (last.place < static_cast<double>(run.size()) &&
         distance(first.position, last.position) < bend_reach * rings.size)
    last = foot_at(run, last.place + 0.25);
  const double sense = is_end ? -1 : 1;
  const double bend =
      sense * angle_between(first.heading, last.heading) / distance(first.position, last.position);
  if (!(std::abs(bend) * largest_radius * rings.size > 1)) return std::nullopt;
  const Point side = side_direction(rings, first.position, is_end ? next[corner] : corner,
                                    is_end ? next : previous, !is_end);
  return Stump{segment, corner, first.position, sense * first.heading, side, bend};
}

struct Span {
  const Stump *from, *to;
  Conic curve;
  double turn;

  double gap() const { return distance(curve.a, curve.c); }
};

std::optional<Span> span_between(const Stump& from, const Stump& to, double size) {
  const Point chord = to.position - from.position;
  const double gap = length(chord), side = from.bend > 0 ? 1 : -1;
  if (from.bend * to.bend < 0 || !(gap > 0 && gap < longest_gap * size) ||
      dot(chord, from.heading) <= 0 || dot(chord, to.heading) <= 0)
    return std::nullopt;
  // A stem that lies along the gap, as in a d, does not cross the bowl but ends it.
  constexpr double along_cosine = 0.85;
  if (std::min(-dot(chord, from.side), dot(chord, to.side)) > along_cosine * gap)
    return std::nullopt;
  const double leaving = side * angle_between(from.heading, chord),
               arriving = side * angle_between(chord, to.heading);
  const double turn = leaving + arriving, expected = gap * std::abs(from.bend + to.bend) / 2;
  // Each half of a fair curve takes a good share of its turn.
  constexpr double least_share = 0.2, least_turn = radians(0.25);
  const double least = std::max(least_turn, least_share * turn);
  if (turn > widest_turn || std::min(leaving, arriving) < least - tangent_noise ||
      turn > most_bend_ratio * expected + tangent_noise ||
      turn < expected / most_bend_ratio - tangent_noise)
    return std::nullopt;
  const double out = std::max(leaving, least), in = std::max(arriving, least);
  const auto tip = apex(from.position, rotated(chord, direction(-side * out)), to.position,
                        rotated(chord, direction(side * in)));
  if (!tip) return std::nullopt;
  return Span{&from, &to, {from.position, *tip, to.position, std::cos((out + in) / 2)}, out + in};
}

// Whether it crosses the outline, both taken as a few chords.
bool leaves_ink(const Span& span, const Rings& rings) {
  const Bezier bridge = to_bezier(span.curve);
  const std::array own{bridge.start(), point_at(bridge, 0.5), bridge.end()};
  for (std::size_t i = 0; i < rings.segments.size(); ++i) {
    const Bezier other = to_bezier(rings.segments[i].curve);
    if (!are_near(hull_of(other), hull_of(bridge), 0) || i == span.from->corner ||
        i == span.to->corner || i == rings.next[span.from->corner] || i == span.to->segment)
      continue;
    constexpr int chords = 8;
    for (int k = 0; k < chords; ++k) {
      const Line chord = nth_chord(other, k, chords);
      if (do_cross({own[0], own[1]}, chord) || do_cross({own[1], own[2]}, chord)) return true;
    }
  }
  return false;
}

std::vector<Span> spans_among(const Rings& rings, std::span<const Stump> ends,
                              std::span<const Stump> starts) {
  std::vector<Span> spans;
  for (const Stump& from : ends) {
    std::optional<Span> best;
    for (const Stump& to : starts)
      if (const auto span = span_between(from, to, rings.size))
        if (!best || span->gap() < best->gap()) best = span;
    if (best && !leaves_ink(*best, rings)) spans.push_back(*best);
  }
  return spans;
}

// Of two that reach one curve, the shorter is right. Where two curved strokes cross, only the one
// that plainly bends more is bridged, so that a symmetric crossing stays so.
bool gives_way(const Span& own, const Span& other) {
  constexpr double plainly_more = 1.2;
  if (&own == &other) return false;
  if (own.to == other.to) return own.gap() >= other.gap();
  return (own.from->corner == other.to->corner || own.to->corner == other.from->corner) &&
         own.turn < plainly_more * other.turn;
}

}  // namespace

std::vector<std::size_t> Rings::previous() const {
  std::vector<std::size_t> before(next.size());
  for (std::size_t i = 0; i < next.size(); ++i) before[next[i]] = i;
  return before;
}

Rings rings_of(const Outline& glyph, Run component) {
  const auto contours = std::span(glyph.contours).subspan(component.first, component.size());
  if (!ranges::all_of(contours, &Contour::closed)) return {};
  Rings rings{.segments = {}, .next = {}, .ink_side = total_area(contours) > 0 ? 1.0 : -1.0};
  Box box;
  for (const Contour& contour : contours) {
    const std::size_t first = rings.segments.size();
    for (std::size_t i = 0; i < count_drawn_segments(contour); ++i) {
      const Segment segment = drawn_segment(contour, i);
      const Point start = start_point(segment.curve);
      if (holds<Arc>(segment.curve)) return {};
      if (holds<Line>(segment.curve) && start == end_point(segment.curve)) continue;
      box = unite(box, start);
      rings.segments.push_back(segment);
      rings.next.push_back(rings.segments.size());
    }
    if (rings.segments.size() > first) rings.next.back() = first;
  }
  // By the em, an accent makes no difference.
  constexpr double letter_in_ems = 0.7;
  rings.size = glyph.em > 0 ? letter_in_ems * glyph.em : longer_side(box);
  return rings;
}

std::vector<Bridge> find_bridges(const Rings& rings) {
  const auto is_line = [](const Segment& each) { return holds<Line>(each.curve); };
  if (ranges::all_of(rings.segments, is_line)) return {};
  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i < rings.segments.size(); ++i) {
    const Curve &before = rings.segments[i].curve, &after = rings.segments[rings.next[i]].curve;
    const Point in = unit(end_tangent(before)), out = unit(start_tangent(after));
    if (rings.ink_side * cross(in, out) < 0 && !joins_smoothly(in, out)) corners.push_back(i);
  }
  if (corners.size() < 2 || corners.size() > most_corners) return {};
  const std::vector<std::size_t> previous = rings.previous();
  std::vector<Stump> ends, starts;
  for (const std::size_t i : corners) {
    if (const auto end = stump_at(rings, previous, i, true)) ends.push_back(*end);
    if (const auto start = stump_at(rings, previous, i, false)) starts.push_back(*start);
  }
  const std::vector<Span> spans = spans_among(rings, ends, starts);
  std::vector<Bridge> found;
  for (const Span& span : spans)
    if (ranges::none_of(spans, [&](const Span& other) { return gives_way(span, other); }))
      found.push_back({span.from->segment, span.to->segment, span.curve});
  return found;
}

}  // namespace conify::bridges

namespace CONIFY_NAMESPACE {

bool has_interrupted_bowl(const Outline& outline) {
  return outline.glyph && ranges::any_of(components_of(outline), [&](Run component) {
           return !bridges::find_bridges(bridges::rings_of(outline, component)).empty();
         });
}

}  // namespace CONIFY_NAMESPACE
