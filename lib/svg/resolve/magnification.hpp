// How large each element is drawn, at most, in the root's user units.
#pragma once

#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

struct DrawnSize {
  double magnification = 1;  // infinity if there is no telling
  Affine placement;          // one of the ways from its user space to the root's
};

// Whether the element is a resource whose content may be scaled by a bounding box.
bool may_use_box(const Tree& tree, ElementId id);

// What nothing draws, such as a symbol of a sprite sheet, counts as drawn where it stands.
// `boxes` are the bounding boxes, and may be empty if no element may use them.
// `pixel` is the size of one in the root's user units.
std::vector<DrawnSize> drawn_sizes(const Resolved& document, const std::vector<Box>& boxes,
                                   double pixel);

}  // namespace CONIFY_NAMESPACE
