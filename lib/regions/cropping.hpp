// A large region as one small box sees it.
#pragma once

#include <span>

#include "conify/outline.hpp"

namespace conify::regions {

// Closed contours that have the same curves and winding numbers within the box. Outside it they are
// as few lines as do that, which may cross.
std::vector<Contour> cropped(std::span<const Contour> contours, const Box& box);

}  // namespace conify::regions
