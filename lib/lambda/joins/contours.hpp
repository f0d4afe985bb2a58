// From a figure's edges back to contours.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

// For each member. A contour none of whose edges `is_moved` is what lambda alone makes of it at
// their factors.
std::vector<Reshaped> contours_of(Figure figure, std::span<const Member> members,
                                  const std::vector<bool>& is_moved);

}  // namespace conify::joins
