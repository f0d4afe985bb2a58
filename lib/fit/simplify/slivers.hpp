// A cut beside a node leaves a sliver of a segment. The pass that cuts marks the joint that should
// give way, and the fit runs through it within its own limit, so the pass stays exact.
#pragma once

#include "conify/outline.hpp"
#include "fit/to_beziers.hpp"

namespace conify::simplify {

// Marks a joint of each segment that is shorter than `shortest` and has a cut at an end: the node
// at its other end if the curve goes on smoothly there, and else the cut. `is_cut` is for the joint
// before each segment.
void mark_slivers(Contour& contour, const std::vector<bool>& is_cut, double shortest);

// Fits the segments on both sides of each marked joint together, where that works, and returns the
// largest error. The other segments stay as they are.
double absorb_slivers(Outline& outline, Degree degree, double limit);

}  // namespace conify::simplify
