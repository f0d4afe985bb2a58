// Which joints of a contour are corners, which lines are straight edges, and how far each tangent
// may turn. A joint is smooth if it turns little. Where many short lines each turn a little, they
// are the facets of a curve that was flattened, and may become that curve again. Any other joint is
// a corner, whose tangents are held more tightly if a mitre, a cap or a marker shows them.
#pragma once

#include "fit/simplify/segment_groups.hpp"

namespace conify::simplify {

// The most that two segments may kink where the contour is smooth.
constexpr double smooth_kink = radians(2);

// In limits: a line that is longer is a straight edge, unless it is one of many facets.
constexpr double shortest_edge = 10;
constexpr double level_slack = 1e-3;  // in limits; an edge that rises less is level

// Whether a stroke or marker at a joint that turns this far is visibly other than a round join.
bool shows_join(const VisibleDetail& detail, double turn, double limit);

CutRule rule_at_end(const VisibleDetail& detail, double limit);

// Where a contour is cut, each side is fitted without knowing the other.
CutRule rule_at_cut(double turn, double shorter_side, const VisibleDetail& detail, double limit);

void classify_joints(GroupedContour& grouped, const VisibleDetail& detail);

}  // namespace conify::simplify
