// Which joints of a contour's masters become nodes of the fit. A joint is left out if a pass has
// marked it as yielding in every master, or if every master already leaves it implied.
#pragma once

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {

// One list of segments for each master; all are equally long.
using SegmentRows = std::vector<std::vector<Segment>>;

// The rounding error of blending, as a share of the largest coordinate.
constexpr double blending_noise = 1e-14;

// How far from the middle the arithmetic of blending may leave an implied joint.
inline double implied_noise(const Bezier& after) {
  return blending_noise * (magnitude(after.start()) + magnitude(after.end()));
}

// Turns closed contours so that they start at a joint that has to be a node.
void start_at_a_node(SegmentRows& rows);

// The runs between the joints that some master cannot do without.
std::vector<Run> runs_between_nodes(const SegmentRows& rows);

}  // namespace CONIFY_NAMESPACE
