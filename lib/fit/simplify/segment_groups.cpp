#include "fit/simplify/segment_groups.hpp"

#include "fit/simplify/corner_detection.hpp"
#include "geometry/nearest.hpp"
#include "outline/joints.hpp"

namespace conify::simplify {
namespace {

// Shares of the limit.
constexpr double very_short = 0.25;   // such a segment joins the group beside it
constexpr double chord_slack = 0.45;  // lines this close to their chord are one group
// For spelling hyperbolas and weighted cubics as cubics. With more, fewer nodes are added.
constexpr double source_slack = 0.02, source_slack_with_nodes = 0.5;
constexpr double same_point = 1e-6;

bool is_line(const PathCurve& curve) { return std::holds_alternative<Line>(curve); }

SegmentGroup group_of(const std::vector<PathCurve>& curves, Run run) {
  SegmentGroup group{.first = run.first, .last = run.last, .main = run.first};
  double longest = 0;
  for (std::size_t i = run.first; i < run.last; ++i) {
    const double length = rough_length(curves[i]);
    group.length += length;
    if (length > longest) group.main = i;
    longest = std::max(longest, length);
  }
  group.is_chord = is_line(curves[group.main]);
  return group;
}

// Ramer, Douglas and Peucker's method: cut at the node that is farthest from the chord.
void add_chords(const std::vector<PathCurve>& curves, Run whole, double slack,
                std::vector<SegmentGroup>& out) {
  for (std::vector<Run> waiting{whole}; !waiting.empty();) {
    const Run run = waiting.back();
    waiting.pop_back();
    const Line chord{start_of(curves[run.first]), end_of(curves[run.last - 1])};
    std::size_t cut = chord.a == chord.b && run.size() > 1 ? run.first + 1 : 0;
    double farthest = square(slack);
    for (std::size_t i = run.first + 1; i < run.last; ++i) {
      const double apart = squared_distance(chord, std::get<Line>(curves[i]).a);
      if (apart > farthest) cut = i;
      farthest = std::max(farthest, apart);
    }
    if (cut == 0) {
      out.push_back(group_of(curves, run));
    } else {
      waiting.push_back({cut, run.last});
      waiting.push_back({run.first, cut});
    }
  }
}

std::vector<SegmentGroup> group_lines(const GroupedContour& grouped, const VisibleDetail& detail) {
  // The method is quadratic at worst, so it is given this many lines at a time.
  constexpr std::size_t longest_run = 2048;
  const std::vector<PathCurve>& curves = grouped.curves;
  const std::size_t count = curves.size();
  // A chord would turn the tangent that a cap or a mitre shows.
  const auto is_shown = [&](std::size_t node) {
    if (!detail.shows_tangents()) return false;
    if (node % count == 0 && !grouped.is_loop) return true;
    const PathCurve &before = curves[(node + count - 1) % count], &after = curves[node % count];
    // Between two such short lines the turn is noise. A real corner among them comes back as the
    // end of two chords.
    if (std::max(rough_length(before), rough_length(after)) < grouped.limit) return false;
    return shows_join(detail, angle_between(end_heading(before), start_heading(after)),
                      grouped.limit);
  };
  const Pins* pins = grouped.constraints.pins;
  std::vector<SegmentGroup> groups;
  groups.reserve(count);
  for (std::size_t first = 0; first < count; first = groups.back().last) {
    const Run run = run_from(first, std::min(count, first + longest_run), [&](auto a, auto b) {
      return !grouped.keeps_nodes && is_line(curves[a]) && is_line(curves[b]) && !is_shown(a) &&
             !is_shown(b) && !is_shown(b + 1) &&
             (pins == nullptr || pins->may_drop(start_of(curves[b]), std::get_if<Line>(&curves[a]),
                                                std::get_if<Line>(&curves[b])));
    });
    if (run.size() == 1) {
      groups.push_back(group_of(curves, run));
    } else {
      add_chords(curves, run, chord_slack * grouped.limit, groups);
    }
  }
  return groups;
}

// Rounded coordinates leave very short segments, above all where a contour closes. They make no
// corners.
void absorb_short_groups(GroupedContour& grouped, double longest) {
  std::vector<SegmentGroup>& groups = grouped.groups;
  const auto is_pinned = [&](const SegmentGroup& before, const SegmentGroup& after) {
    const Pins* pins = grouped.constraints.pins;
    if (pins == nullptr) return false;
    const Line first = chord_of(grouped, before), second = chord_of(grouped, after);
    return !pins->may_drop(second.a, &first, &second);
  };
  // Both its ends are printed as one point.
  const auto is_collapsed = [&](const SegmentGroup& group) {
    if (group.length >= grouped.limit) return false;
    const Line chord = chord_of(grouped, group);
    const Pin pin = grouped.constraints.pin_at(chord.a);
    return pin.is_whole() && pin == grouped.constraints.pin_at(chord.b);
  };
  std::size_t kept = 0;
  double absorbed = 0;
  for (std::size_t i = 1; i < groups.size(); ++i) {
    SegmentGroup& before = groups[kept];
    const SegmentGroup next = groups[i];
    absorbed += std::min(before.length, next.length);
    if ((absorbed >= longest || is_pinned(before, next)) && !is_collapsed(before) &&
        !is_collapsed(next)) {
      groups[++kept] = next;
      absorbed = 0;
      continue;
    }
    const std::size_t first = before.first;
    if (next.length > before.length) before = next;
    before.first = first;
    before.last = next.last;
  }
  groups.resize(kept + 1);
}

// Decides whether the contour is a loop, and adds the line that makes it one.
void close_up(GroupedContour& grouped, const Contour& contour, const VisibleDetail& detail) {
  const Point end = end_of(grouped.curves.back());
  const double gap = distance(end, contour.start);
  grouped.is_loop = contour.closed || (!detail.stroked && !detail.oriented &&
                                       !grouped.keeps_nodes && gap < very_short * grouped.limit);
  // Relative steps leave a few bits between points that are meant to be one.
  const bool meets = gap <= same_point * grouped.limit;
  grouped.returns = grouped.is_loop || meets;
  grouped.closes_by_line = grouped.is_loop && !meets;
  if (grouped.closes_by_line) grouped.curves.emplace_back(Line{end, contour.start});
  if (meets) grouped.limit -= gap;
}

}  // namespace

PathCurve own_curve(const GroupedContour& grouped, const SegmentGroup& group) {
  return group.is_chord ? chord_of(grouped, group) : grouped.curves[group.main];
}

Line chord_of(const GroupedContour& grouped, const SegmentGroup& group) {
  return {start_of(grouped.curves[group.first]), end_of(grouped.curves[group.last - 1])};
}

GroupedContour group_segments(const Contour& contour, const VisibleDetail& detail, double limit,
                              const FixedNodes& constraints) {
  // On a closed contour, a marker also shows whether closing draws a line.
  const bool keeps_nodes = detail.keeps_nodes || (detail.oriented && contour.closed);
  SourceCurves curves = source_curves(
      contour, (keeps_nodes ? source_slack_with_nodes : source_slack) * limit, !keeps_nodes);
  GroupedContour grouped{.curves = std::move(curves.all),
                         .groups = {},
                         .limit = limit - curves.error,
                         .keeps_nodes = keeps_nodes,
                         .constraints = constraints};
  if (grouped.curves.empty()) return grouped;
  if (!constraints.ends) close_up(grouped, contour, detail);
  grouped.groups = group_lines(grouped, detail);
  if (!keeps_nodes)
    absorb_short_groups(grouped, detail.shows_tangents() ? 0 : very_short * grouped.limit);
  classify_joints(grouped, detail);
  return grouped;
}

void begin_at(GroupedContour& grouped, std::size_t group) {
  std::rotate(grouped.groups.begin(), grouped.groups.begin() + static_cast<std::ptrdiff_t>(group),
              grouped.groups.end());
  grouped.end = grouped.groups.front().joint;
}

std::size_t end_of_part(const GroupedContour& grouped, std::size_t first) {
  constexpr std::size_t usual = 256, longest = 1024, shortest_last_part = 8;
  const std::size_t count = grouped.groups.size();
  std::size_t last = first + usual;
  while (last < std::min(count, first + longest) && !grouped.joint(last).forced) ++last;
  // The groups that close a loop depend on each other.
  return last + shortest_last_part < count ? last : count;
}

}  // namespace conify::simplify
