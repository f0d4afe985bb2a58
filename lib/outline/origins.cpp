#include "outline/origins.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct TracedChord {
  Line line;
  std::uint32_t origin;
};

std::vector<TracedChord> chords_of(std::span<const Contour> contours) {
  constexpr int chords_in_a_curve = 16;
  std::vector<TracedChord> chords;
  for (const Contour& contour : contours) {
    for (const Segment& segment : contour.segments) {
      for_each_bezier(segment.curve, [&](const Bezier& bezier) {
        const int steps = bezier.degree == 1 ? 1 : chords_in_a_curve;
        for (int i = 0; i < steps; ++i)
          chords.push_back({nth_chord(bezier, i, steps), segment.origin});
      });
    }
    if (closes_by_line(contour))
      chords.push_back(
          {{end_point(contour), contour.start},
           contour.closing_origin != 0 ? contour.closing_origin : Segment::closing_line});
  }
  return chords;
}

class NearestSegment {
 public:
  explicit NearestSegment(std::span<const Contour> contours)
      : chords_(chords_of(contours)),
        tree_(boxes_of(chords_, [](const TracedChord& each) { return bounds(each.line); })) {}

  // The last answer is the first guess, and stays where another is only as near.
  std::uint32_t origin_near(Point p) {
    if (chords_.empty()) return 0;
    double least = squared_distance(chords_[found_].line, p);
    tree_.search([&](std::size_t node) { return squared_gap(tree_.nodes()[node].box, p) < least; },
                 [&](std::size_t chord) {
                   const double apart = squared_distance(chords_[chord].line, p);
                   if (apart < least) found_ = chord;
                   least = std::min(least, apart);
                 });
    return chords_[found_].origin;
  }

 private:
  std::vector<TracedChord> chords_;
  BoxTree tree_;
  std::size_t found_ = 0;
};

}  // namespace

std::uint32_t number_segments(std::span<Contour> contours, std::uint32_t first) {
  for (Contour& contour : contours) {
    for (Segment& segment : contour.segments) segment.origin = ++first;
    contour.closing_origin = contour.closed ? ++first : 0;
    ++first;
  }
  return first;
}

void take_nearest_origins(std::span<const Contour> before, std::span<Contour> after) {
  std::optional<NearestSegment> old;
  const auto trace = [&](const Curve& curve, std::uint32_t& origin) {
    if (origin != 0) return;
    if (!old) old.emplace(before);
    Point inner = end_point(curve);
    for_each_bezier(curve, [&](const Bezier& part) { inner = point_at(part, 0.5); });
    origin = old->origin_near(inner);
  };
  for (Contour& contour : after) {
    for (Segment& segment : contour.segments) trace(segment.curve, segment.origin);
    if (closes_by_line(contour))
      trace(Line{end_point(contour), contour.start}, contour.closing_origin);
  }
}

bool has_origins(const std::vector<Contour>& contours) {
  return ranges::any_of(contours, [](const Contour& contour) {
    return !contour.segments.empty() && contour.segments[0].origin != 0;
  });
}

void inherit_origins(const std::vector<Contour>& before, std::vector<Contour>& after, bool moves) {
  if (before.size() != after.size()) return take_nearest_origins(before, after);
  for (std::size_t c = 0; c < before.size(); ++c) {
    const std::vector<Segment>& old = before[c].segments;
    std::vector<Segment>& now = after[c].segments;
    if (moves && old.size() == now.size() && ranges::none_of(now, &Segment::origin))
      for (std::size_t i = 0; i < now.size(); ++i) now[i].origin = old[i].origin;
    take_nearest_origins({&before[c], 1}, {&after[c], 1});
  }
}

}  // namespace CONIFY_NAMESPACE
