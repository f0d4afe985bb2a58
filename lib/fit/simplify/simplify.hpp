// Fitting whole outlines with the fewest stored points, across their smooth nodes.
#pragma once

#include "conify/outline.hpp"
#include "fit/to_beziers.hpp"

namespace conify::simplify {

// As fit_outline(), and never with more points. Corners, straight edges and the start of each
// contour stay, with their tangents; in a glyph, so do the nodes at extremes.
double simplify_outline(Outline& outline, Degree degree, double limit);

}  // namespace conify::simplify
