// Lambda on a whole figure, so that what touches stays together.
//
// 1. Arcs that lie on one ellipse imply the whole of it (ellipses.hpp).
// 2. What lies along another curve, or along such an ellipse, follows it (carriers.hpp).
// 3. Ends that lie on a curve slide until they do again, and push what is fixed to them
//    (junctions.hpp, placing.hpp).
// 4. Where something has still come apart, the bowls that caused it get a factor nearer to 1, and
//    step 3 runs again (checks.hpp).
//
// The stroke guard eases factors too, in a loop of its own. Its steps are small, so that a variable
// font can follow them, and cheap, since it only moves polylines. Here each step places the figure
// anew, so the steps are the coarse ones of a fixed scale.
#pragma once

#include "lambda/outline_plan.hpp"

namespace conify::joins {

struct Member {
  const Outline* outline;
  bool is_fixed = false;  // it will be left as it is, whatever a pass makes of it
};

// A placement that flattens the plane counts as none.
inline Affine placement_of(const Member& member) {
  const Outline& outline = *member.outline;
  return inverse(outline.placement) ? outline.placement : Affine();
}

struct Reshaped {
  std::vector<Contour> contours;
  Warnings warnings{};
};

// For each member. What fitted the view still does, unless that is empty.
std::vector<Reshaped> reshape_figure(std::span<const Member> members, const Box& view,
                                     const LambdaChange& change);

}  // namespace conify::joins
