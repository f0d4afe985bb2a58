// The way back: one conic for a run of Béziers.
#pragma once

#include <optional>
#include <span>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

struct Recovered {
  std::vector<Conic> conics;  // several only for one ellipse; never more than the run has curves
  double error;               // a proven bound on the two-sided distance
};

// The run is of polynomial Béziers that join smoothly and bend in the sense given by its sign.
// The conic starts where the run does, ends at `end`, and has about its end tangents. A circle is
// tried first, then a parabola, then any conic.
std::optional<Recovered> recover(std::span<const Bezier> run, Point end, double sense,
                                 double limit);

}  // namespace CONIFY_NAMESPACE
