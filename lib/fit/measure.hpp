#pragma once

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// The two-sided distance between two sets of curves that are known to be within `bound` of each
// other, measured at 24 points on each curve. Unlike the fitter's bounds, it errs on the low side.
double measured_distance(std::span<const Bezier> first, std::span<const Bezier> second,
                         double bound);

}  // namespace CONIFY_NAMESPACE
