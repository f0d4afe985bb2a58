// Where one drawn element lies, at rest.
#pragma once

#include "svg/flat/refusal.hpp"

namespace CONIFY_NAMESPACE {

Affine transform_at_rest(const DrawnElement& element);

// The x and y of a `use` or a viewport.
Point position_at_rest(const DrawnElement& element);

// The rectangle that a mask or filter is cut off at, in its user's space. `box` leads from the unit
// square to the user's bounding box.
Box effect_region(const DrawnElement& user, ElementId effect, const Affine& box);

}  // namespace CONIFY_NAMESPACE
