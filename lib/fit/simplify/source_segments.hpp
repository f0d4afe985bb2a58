// The segments of a contour, in the four kinds that SVG can spell.
#pragma once

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"
#include "geometry/ellipse.hpp"

namespace conify::simplify {

using PathCurve = std::variant<Line, Quad, Cubic, EllipseArc>;

Point start_of(const PathCurve& curve);
Point end_of(const PathCurve& curve);

// Unit vectors.
Point start_heading(const PathCurve& curve);
Point end_heading(const PathCurve& curve);

// Right to about a tenth.
double rough_length(const PathCurve& curve);

struct SourceCurves {
  std::vector<PathCurve> all;
  double error = 0;  // how far they are from the contour, at most `slack`
};

// Without the line that closes the contour, and without segments of no length. Hyperbolas and
// weighted cubics become cubics, and with `straighten` a curve that is straight becomes a line.
SourceCurves source_curves(const Contour& contour, double slack, bool straighten);

}  // namespace conify::simplify
