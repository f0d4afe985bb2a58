// Elliptical arcs as A commands.
#pragma once

#include <optional>

#include "geometry/ellipse.hpp"
#include "svg/path/rounding.hpp"

namespace CONIFY_NAMESPACE {

struct SpelledArc {
  std::array<Decimal, 3> radii_and_rotation;
  bool large, sweep;
  double error;
};

// The fewest digits with which A draws the arc between these printed ends to within the limit.
// There may be none: near a half or a full turn, the centre moves far more than the ends do.
// In a browser's single precision it stays within `browser_limit`, or a few steps of that
// precision.
std::optional<SpelledArc> spell_arc(const EllipseArc& arc, Point from, Point to, int decimals,
                                    double limit, double browser_limit);

}  // namespace CONIFY_NAMESPACE
