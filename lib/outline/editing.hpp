// Helpers for building and rewriting outlines.
#pragma once

#include <algorithm>

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"

namespace conify {

// Appends to the contour, from where it ends.
inline void line_to(Contour& contour, Point to) {
  contour.segments.push_back({Line{end_point(contour), to}});
}

// The segments, followed by the line that closes the contour if that has a length.
std::vector<Segment> drawn_segments(const Contour& contour);

// Every drawn curve of the contours, under the map.
std::vector<Bezier> beziers_of(std::span<const Contour> contours, const Affine& map = {});

// Drops the last segment of a closed contour if it is the line that closing draws anyway.
void drop_closing_line(Contour& contour);

template <class Test>
bool any_curve(const Outline& outline, Test test) {
  return std::ranges::any_of(outline.contours, [&](const Contour& contour) {
    return std::ranges::any_of(contour.segments, [&](const Segment& s) { return test(s.curve); });
  });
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
    for (const Segment& segment : contour.segments) rewrite(segment, out);
    contour.segments = std::move(out);
  }
}

// Replaces each arc by the conics that trace it exactly.
void arcs_to_conics(Outline& outline);

// The conic at `first` and those that continue it.
std::vector<Conic> conic_run(const std::vector<Segment>& segments, std::size_t first);

// Segments that are not lines; an arc and its continuations count once.
std::size_t count_curves(const Outline& outline);

// The largest absolute coordinate of any node or control point; infinity if a number is not finite.
double magnitude(const Outline& outline);

// Throws unless the numbers are finite, the weights in range, and the segments connected.
void require_well_formed(const Outline& outline);
void require_well_formed(const Curve& curve);

}  // namespace conify
