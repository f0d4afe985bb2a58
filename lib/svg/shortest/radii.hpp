// The shortest numbers for an arc whose ends are settled. For a circle, each sample and each end
// tangent allows an interval of centres, and the shortest radius in all of them is taken. For an
// ellipse, the short numbers near the fitted radii and rotation are tried in the order of their
// bytes.
#pragma once

#include "fit/simplify/samples.hpp"
#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

struct Radii {
  Number x, y, rotation;
  bool large;
};

// An end of the arc, with the directions between which its tangent must lie.
struct ArcEnd {
  Point position, heading;
  Point turn;  // the cosine and sine of the angle to each side
};

// The shortest first.
using RadiiChoices = SmallVector<Radii, 4>;

RadiiChoices circle_radii(const simplify::SampledSpan& span, const Arc& fit, const ArcEnd& start,
                          const ArcEnd& end, const Grid& grid);
RadiiChoices ellipse_radii(const simplify::SampledSpan& span, const Arc& fit, Point start,
                           Point end, const Grid& grid);

}  // namespace conify::shortest
