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

// Chromium rounds the control points of some arcs to whole numbers: those of one, two or three
// quarter turns whose radii and end are whole. This says if that could move the arc.
bool is_misdrawn_by_rounding(const Arc& arc);

}  // namespace CONIFY_NAMESPACE
