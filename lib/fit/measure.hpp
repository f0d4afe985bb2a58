#pragma once

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// What a measured distance is multiplied by, for what lies between the samples.
constexpr double sampling_margin = 1.02;

// The two-sided distance between two sets of curves that are known to be within `bound` of each
// other, measured at 24 points on each curve. Unlike the fitter's bounds, it errs on the low side.
double measured_distance(std::span<const Bezier> first, std::span<const Bezier> second,
                         double bound);

}  // namespace CONIFY_NAMESPACE
