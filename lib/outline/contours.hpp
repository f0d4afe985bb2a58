// Building contours, and going through their segments.
#pragma once

#include <algorithm>

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

// Appends to the contour, from where it ends.
inline void line_to(Contour& contour, Point to) {
  contour.segments.push_back({Line{end_point(contour), to}});
}

// The segments, followed by the line that closes the contour if that has a length.
std::vector<Segment> drawn_segments(const Contour& contour);

// Every drawn curve of the contours, under the map.
std::vector<Bezier> beziers_of(std::span<const Contour> contours, const Affine& map = {});

Contour transformed(const Affine& map, Contour contour);

void transform(const Affine& map, std::span<Contour> contours);

// An open contour, from its end to its start.
Contour reversed(const Contour& contour);

// Makes closed contours run the other way, from the same starts.
void turn_round(std::span<Contour> contours);

Box bounds(std::span<const Contour> contours);

double total_area(std::span<const Contour> contours);

// Whether closing the contour draws a line.
inline bool closes_by_line(const Contour& contour) {
  return contour.closed && end_point(contour) != contour.start;
}

inline std::size_t count_drawn_segments(const Contour& contour) {
  return contour.segments.size() + (closes_by_line(contour) ? 1 : 0);
}

// One of drawn_segments(). Those past the last wrap around.
Segment drawn_segment(const Contour& contour, std::size_t index);

// The drawn segments [first, last) as an open contour. They wrap around too.
Contour part_of(const Contour& contour, std::size_t first, std::size_t last);

// Drops the last segment of a closed contour if it is the line that closing draws anyway.
void drop_closing_line(Contour& contour);

template <class Test>
bool any_segment(const Outline& outline, Test test) {
  return ranges::any_of(outline.contours, [&](const Contour& contour) {
    return ranges::any_of(contour.segments, test);
  });
}

template <class Test>
bool any_curve(const Outline& outline, Test test) {
  return any_segment(outline, [&](const Segment& segment) { return test(segment.curve); });
}

inline bool has_yielding_joint(const Outline& outline) {
  return any_segment(outline, &Segment::yields);
}

template <class Kind>
bool holds(const Curve& curve) {
  return std::holds_alternative<Kind>(curve);
}

// Calls rewrite(segment, out) for each segment, to append its replacement.
template <class Rewrite>
void map_segments(Outline& outline, Rewrite rewrite) {
  for (Contour& contour : outline.contours) {
    std::vector<Segment> out;
    out.reserve(contour.segments.size());
    for (const Segment& segment : contour.segments) {
      const std::size_t first = out.size();
      rewrite(segment, out);
      for (std::size_t i = first; i < out.size(); ++i) out[i].origin = segment.origin;
    }
    contour.segments = std::move(out);
  }
}

std::size_t count_segments(std::span<const Contour> contours);
inline std::size_t count_segments(const Outline& outline) {
  return count_segments(outline.contours);
}

// Segments that are not lines; an arc and its continuations count once.
std::size_t count_curves(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
