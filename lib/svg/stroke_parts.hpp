// The fill and the stroke of a shape as two outlines, for outline-strokes.
#pragma once

#include "pipeline/traits.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// What the rules of CSS set that could match a new group, or a path in it without a class.
enum class LooseRules { nothing, only_paint, more };

LooseRules loose_rules_of(const Styles& styles);

// The attributes of one member of the group that a shape becomes.
Properties paint_of_part(const InheritedPaint& paint, PaintPart part, LooseRules rules);

// With the tolerance, and what is shown, of the area that its stroke will be.
Outline for_outlining(Outline outline);

}  // namespace CONIFY_NAMESPACE
