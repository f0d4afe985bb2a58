// The segments of a contour, in the four kinds that refitting starts from.
#pragma once

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"
#include "geometry/ellipse.hpp"

namespace conify::refit {

using Leg = std::variant<Line, Quad, Cubic, EllipseArc>;

Point start_of(const Leg& leg);
Point end_of(const Leg& leg);

// Unit vectors.
Point start_heading(const Leg& leg);
Point end_heading(const Leg& leg);

// Right to about a tenth.
double rough_length(const Leg& leg);

struct Legs {
  std::vector<Leg> all;
  double error = 0;  // how far they are from the contour, at most `slack`
};

// Without the line that closes the contour, and without segments of no length. Hyperbolas and
// weighted cubics become cubics, and with `straighten` a curve that is straight becomes a line.
Legs legs_of(const Contour& contour, double slack, bool straighten);

}  // namespace conify::refit
