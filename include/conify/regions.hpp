// Areas as contours that neither cross nor overlap, and so fill the same by either fill rule.
//
// A result's border lies within the tolerance of the true one. Ink or a gap that is thinner than
// the tolerance may vanish. Each contour of a fill counts as closed.
#pragma once

#include <vector>

#include "conify/outline.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

// The border of what the contours fill, cut from their own curves. If they are such a border
// already, they come back as they are.
CONIFY_API Result<std::vector<Contour>> remove_overlaps(const std::vector<Contour>& contours,
                                                        FillRule rule, double tolerance);

// The border of what the stroke paints. Its parts that are not given are SVG's initial ones.
CONIFY_API Result<std::vector<Contour>> outline_stroke(const std::vector<Contour>& contours,
                                                       const Stroke& stroke, double tolerance);

struct Offset {
  double distance = 0;  // below 0 it shrinks
  LineJoin join = LineJoin::round;
  double miter_limit = 4;
};

// The border of what the contours fill, grown by the distance.
CONIFY_API Result<std::vector<Contour>> offset(const std::vector<Contour>& contours, FillRule rule,
                                               const Offset& by, double tolerance);

}  // namespace CONIFY_NAMESPACE
