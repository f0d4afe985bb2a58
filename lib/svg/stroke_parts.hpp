// The fill and the stroke of a shape as two outlines, for outline-strokes.
#pragma once

#include "conify/outline.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// What the rules of CSS set that could match a new group, or a path in it without a class.
enum class LooseRules { nothing, only_paint, more };

LooseRules loose_rules_of(const Styles& styles);

// The attributes of one member of the group that a shape becomes.
Properties paint_of_part(const Style& style, PaintPart part, LooseRules rules);

// The largest that suits its outline: the two sides of a hairline must not cross.
inline double tolerance_for_outlining(const Stroke& stroke) {
  constexpr double most_in_widths = 0.125;
  return most_in_widths * stroke.width.value_or(infinity);
}

}  // namespace CONIFY_NAMESPACE
