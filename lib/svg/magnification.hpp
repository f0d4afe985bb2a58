// How large each element is drawn, at most, in the root's user units.
#pragma once

#include "svg/layout.hpp"

namespace conify {

struct DrawnSize {
  double magnification = 1;  // infinity if there is no telling
  Affine placement;          // one of the ways from its user space to the root's
};

// What nothing draws, such as a symbol of a sprite sheet, counts as drawn where it stands.
// `boxes` are the bounding boxes, which are needed only if the document has resources.
std::vector<DrawnSize> drawn_sizes(const Resolved& document, const std::vector<Box>& boxes);

}  // namespace conify
