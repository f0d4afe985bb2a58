// A shape that is thinner than the tolerance must not collapse.
#pragma once

#include "conify/outline.hpp"
#include "outline/paint.hpp"

namespace conify::simplify {

// For each contour, the limit or less: a quarter of its length, of its mean thickness, and of that
// of a ring that it makes with another contour.
std::vector<double> contour_limits(const std::vector<Contour>& contours,
                                   const VisibleDetail& detail, double limit);

}  // namespace conify::simplify
