// How a shape is painted, from its own properties and those that it inherits.
#pragma once

#include "conify/outline.hpp"
#include "svg/css/styles.hpp"
#include "svg/resolve/values.hpp"

namespace CONIFY_NAMESPACE {

// A part is empty if it may have more than one value. These are SVG's initial ones.
struct InheritedPaint {
  std::optional<bool> filled = true, stroked = false;
  std::optional<FillRule> fill_rule = FillRule::nonzero, clip_rule = FillRule::nonzero;
  std::optional<LineCap> cap = LineCap::butt;
  std::optional<LineJoin> join = LineJoin::miter;
  std::string_view dashes = "none", dash_offset = "0";
  // As they are written, so that they can be copied.
  std::string_view fill = "black", stroke = "none", fill_opacity = "1", stroke_opacity = "1",
                   order = "normal";

  bool may_be_dashed() const { return dashes != "none"; }
};

// Whether entered_paint() reads the attribute.
inline bool is_paint_attribute(std::string_view name) {
  return name.starts_with("fill") || name.starts_with("stroke") || name == "clip-rule" ||
         name == "paint-order";
}

// Of a stroke-dasharray; nothing if it is not valid, or not exactly known.
std::optional<std::vector<double>> dash_lengths(std::string_view text, const LengthBasis& basis);

// Inside the element.
InheritedPaint entered_paint(const Styles& styles, ElementId id, const InheritedPaint& outside);

// What holds wherever an element is drawn, if it is drawn in two places.
InheritedPaint common_paint(const InheritedPaint& a, const InheritedPaint& b);

inline bool is_stroke_first(std::string_view paint_order) {
  return paint_order.find("stroke") < paint_order.find("fill");
}

// Under pathLength, dashes count in shares of the shape's length. This gives them its own units.
void apply_path_length(const Tree& tree, ElementId id, std::span<const Contour> contours,
                       Stroke& stroke);

struct Resolved;
Paint paint_of(const Resolved& document, ElementId id);

using Properties = std::vector<std::pair<std::string, std::string>>;

// The properties and values that turn the one paint into the other. A new fill takes the colour and
// opacity of the stroke, and a new stroke that of the fill; either is black where that is not
// known.
Properties paint_changes(const InheritedPaint& inherited, const Paint& before, const Paint& after);

}  // namespace CONIFY_NAMESPACE
