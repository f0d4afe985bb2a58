#include "seams/overlaps.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "fit/simplify/corner_detection.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "seams/pinning.hpp"

namespace conify::seams {
namespace {

// A point within this share of the tolerance lies on a circle. Cutting there adds as much error.
constexpr double on_circle = 0.01;
// No arc is cut into a part shorter than this many tolerances. That would cost a node, and the gap
// that it closes is too short to see.
constexpr double shortest_arc = 20;
// A line is compared with this many of the ends that lie on it, so that the time stays in
// proportion.
constexpr int most_ends_on_a_line = 1000;

struct CircleArc {
  double radius;
  Point centre;
  double tolerance;
  std::size_t shape, contour, segment;
  const Arc* arc;
  Point cell{};  // of its centre
};

std::vector<CircleArc> circle_arcs(std::span<const MeshShape> shapes) {
  constexpr std::size_t usual_count = 32;
  std::vector<CircleArc> all;
  all.reserve(usual_count);
  for (std::size_t s = 0; s < shapes.size(); ++s) {
    const Outline& outline = *shapes[s].outline;
    for (std::size_t c = 0; c < outline.contours.size(); ++c) {
      for (std::size_t i = 0; i < outline.contours[c].segments.size(); ++i) {
        const auto* arc = std::get_if<Arc>(&outline.contours[c].segments[i].curve);
        if (arc == nullptr || arc->radii.x != arc->radii.y) continue;
        const Point half = (arc->to - arc->from) / 2;
        const double rise = square(arc->radii.x) / length_squared(half) - 1;
        if (!(rise >= 0 && rise < infinity && arc->radii.x > shortest_arc * outline.tolerance))
          continue;
        const double side = arc->large != arc->sweep ? 1 : -1;
        const Point centre = arc->from + half + side * std::sqrt(rise) * perpendicular(half);
        all.push_back({arc->radii.x, centre, outline.tolerance, s, c, i, arc});
      }
    }
  }
  return all;
}

using SegmentKey = std::tuple<std::size_t, std::size_t, std::size_t>;  // shape, contour, segment
using Cuts = std::map<SegmentKey, std::vector<Arc>>;

// The arcs have one radius and about one centre.
void add_cuts(std::span<const CircleArc> circle, Cuts& cuts) {
  const Point centre = circle[0].centre;
  const auto angle_of = [&](Point p) { return std::atan2(p.y - centre.y, p.x - centre.x); };
  // Twice round, so that the ends inside any arc stand in a row.
  std::vector<std::pair<double, Point>> ends;
  for (const CircleArc& each : circle)
    for (const Point end : {each.arc->from, each.arc->to})
      for (const double turn : {0.0, 2 * pi}) ends.emplace_back(angle_of(end) + turn, end);
  const auto is_before = [](const auto& a, const auto& b) { return a.first < b.first; };
  std::stable_sort(ends.begin(), ends.end(), is_before);
  for (const CircleArc& each : circle) {
    const Arc forward = each.arc->sweep ? *each.arc : std::get<Arc>(reversed(*each.arc));
    const double margin = shortest_arc * each.tolerance / each.radius;
    double from = angle_of(forward.from), to = angle_of(forward.to);
    if (to < from) to += 2 * pi;
    std::vector<Curve> parts;
    Point start = forward.from;
    const auto add_part = [&](double angle, Point end) {
      parts.emplace_back(Arc{start, end, forward.radii, 0, angle - from > pi, true});
      start = end;
      from = angle;
    };
    for (auto end = ends.begin();;) {
      end = std::upper_bound(end, ends.end(), std::pair(from + margin, Point{}), is_before);
      if (end == ends.end() || end->first > to - margin) break;
      add_part(end->first, end->second);
    }
    if (parts.empty()) continue;
    add_part(to, forward.to);
    const auto is_on_circle = [&](const Curve& part) {
      return ranges::all_of(std::array{0.25, 0.5, 0.75, 1.0}, [&](double t) {
        return std::abs(distance(point_at(part, t), each.centre) - each.radius) <
               on_circle * each.tolerance / 2;
      });
    };
    if (!ranges::all_of(parts, is_on_circle)) continue;
    if (!each.arc->sweep) std::reverse(parts.begin(), parts.end());
    std::vector<Arc>& arcs = cuts[{each.shape, each.contour, each.segment}];
    for (const Curve& part : parts)
      arcs.push_back(std::get<Arc>(each.arc->sweep ? part : reversed(part)));
  }
}

void apply_cuts(const Cuts& cuts, std::size_t shape, Outline& outline) {
  for (std::size_t c = 0; c < outline.contours.size(); ++c) {
    const std::vector<Segment> old = std::exchange(outline.contours[c].segments, {});
    std::vector<Segment>& now = outline.contours[c].segments;
    for (std::size_t i = 0; i < old.size(); ++i) {
      const auto found = cuts.find({shape, c, i});
      if (found == cuts.end()) {
        now.push_back(old[i]);
      } else {
        for (const Arc& arc : found->second) now.push_back({arc});
      }
    }
  }
  outline.error += on_circle * outline.tolerance;
}

struct SlantedLine {
  Line line;
  std::array<Id, 2> nodes;
  double snap, limit;
};

std::vector<SlantedLine> slanted_lines(const Mesh& mesh) {
  std::vector<SlantedLine> lines;
  for (const Walk& walk : mesh.walks()) {
    for (std::size_t i = 0; i < walk.count; ++i) {
      const auto* line = std::get_if<Line>(&walk.curve(i));
      const WalkStep& step = mesh.step(walk, i);
      if (line != nullptr && step.edge == walk.first_step + i &&
          magnitude(line->b - line->a) > simplify::shortest_edge * walk.limit &&
          !constant_axis(*line, walk.limit))
        lines.push_back({*line, {step.node, mesh.step(walk, i + 1).node}, walk.snap, walk.limit});
    }
  }
  return lines;
}

// Whether the lines share a stretch, given that one end of the second lies on the first.
bool runs_along(const SlantedLine& first, const SlantedLine& second) {
  const Line &a = first.line, &b = second.line;
  const Point from = lerp(a.a, a.b, nearest_parameter(a, b.a)),
              to = lerp(a.a, a.b, nearest_parameter(a, b.b));
  return distance(from, to) > simplify::shortest_edge * first.limit &&
         std::max(squared_distance(b, from), squared_distance(b, to)) <= square(first.snap);
}

bool may_cross(const Line& line, const Box& box, double reach) {
  const Point normal = unit(perpendicular(line.b - line.a)), half = size(box) / 2;
  return squared_gap(box, unite(Box{line.a, line.a}, line.b)) <= square(reach) &&
         std::abs(dot(normal, midpoint(box.min, box.max) - line.a)) <=
             reach + std::abs(normal.x) * half.x + std::abs(normal.y) * half.y;
}

}  // namespace

std::map<std::size_t, Outline> cut_overlapping_arcs(std::span<const MeshShape> shapes) {
  if (shapes.size() == 1 && shapes[0].outline->contours.size() == 1) return {};
  std::vector<CircleArc> arcs = circle_arcs(shapes);
  if (arcs.size() < 2) return {};
  double tolerance = 0;
  for (const CircleArc& arc : arcs) tolerance = std::max(tolerance, arc.tolerance);
  // Cells of the size of the tolerance, with round numbers in their middles.
  const double side = std::pow(10.0, std::ceil(std::log10(tolerance)));
  for (CircleArc& arc : arcs)
    arc.cell = {std::rint(arc.centre.x / side), std::rint(arc.centre.y / side)};
  const auto circle_of = [](const CircleArc& a) { return std::tie(a.radius, a.cell.x, a.cell.y); };
  std::sort(arcs.begin(), arcs.end(), [](const CircleArc& a, const CircleArc& b) {
    return std::tie(a.radius, a.cell.x, a.cell.y, a.shape, a.contour, a.segment) <
           std::tie(b.radius, b.cell.x, b.cell.y, b.shape, b.contour, b.segment);
  });
  Cuts cuts;
  for (const Run run : runs(arcs.size(), false, [&](auto a, auto b) {
         return circle_of(arcs[a]) == circle_of(arcs[b]);
       })) {
    const CircleArc &first = arcs[run.first], &last = arcs[run.last - 1];
    if (first.shape != last.shape || first.contour != last.contour)
      add_cuts(std::span(arcs).subspan(run.first, run.size()), cuts);
  }
  std::map<std::size_t, Outline> recut;
  for (auto cut = cuts.begin(); cut != cuts.end();) {
    const std::size_t index = std::get<0>(cut->first);
    cut = cuts.lower_bound({index + 1, 0, 0});
    const Outline& outline = *shapes[index].outline;
    const VisibleDetail detail = visible_detail(outline);
    if (!detail.keeps_nodes && !detail.oriented && outline.error == 0)
      apply_cuts(cuts, index, recut.emplace(index, outline).first->second);
  }
  return recut;
}

void hold_overlapping_lines(Mesh& mesh) {
  const std::vector<SlantedLine> lines = slanted_lines(mesh);
  if (lines.size() < 2) return;
  std::vector<Box> ends;
  for (const SlantedLine& each : lines)
    for (const Point end : {each.line.a, each.line.b}) ends.push_back({end, end});
  const BoxTree tree(ends);
  for (const SlantedLine& own : lines) {
    // Without its two ends, at which any number of lines may meet.
    const Point margin = own.limit * unit(own.line.b - own.line.a);
    const Line inner{own.line.a + margin, own.line.b - margin};
    int found = 0;
    tree.search(
        [&](std::size_t node) {
          return found < most_ends_on_a_line && may_cross(inner, tree.nodes()[node].box, own.snap);
        },
        [&](std::size_t end) {
          ++found;
          if (!runs_along(own, lines[end / 2])) return;
          for (const SlantedLine* line : {&own, &lines[end / 2]}) {
            for (const Id id : line->nodes) {
              mesh.nodes()[id].is_junction = true;
              mesh.nodes()[id].is_exact = true;
            }
          }
        });
  }
}

}  // namespace conify::seams
