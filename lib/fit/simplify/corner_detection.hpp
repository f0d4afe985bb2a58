// Which joints of a grouped contour are corners, which lines are straight edges, and how far each
// tangent may turn.
#pragma once

#include "fit/simplify/segment_groups.hpp"

namespace conify::simplify {

// The most that two segments may kink where the contour is smooth.
constexpr double smooth_kink = radians(2);

// Whether a stroke or marker at a joint that turns this far is visibly other than a round join.
bool shows_join(const VisibleDetail& detail, double turn, double limit);

void classify_joints(GroupedContour& grouped, const VisibleDetail& detail);

}  // namespace conify::simplify
