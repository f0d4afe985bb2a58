// Chooses the digits of the coordinates that must agree. A junction has an x and a y of its own.
// The level edges on one line have one y, and the upright ones one x. Each gets the shortest
// decimal that is near enough for all the contours that use it.
#pragma once

#include "seams/mesh.hpp"
#include "support/groups.hpp"

namespace conify::seams {

// By shape; none if nothing is pinned. The shapes that one pin moves are joined in a group.
std::vector<Pins> choose_pins(const Mesh& mesh, const Rules& rules, std::size_t shapes,
                              Groups& groups);

// The coordinate that is the same all along the curve, if it is a straight edge: 0 for x, 1 for y.
std::optional<int> constant_axis(const Curve& curve, double limit);

}  // namespace conify::seams
