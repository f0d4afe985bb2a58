// How a shape is painted, from its own properties and those that it inherits.
#pragma once

#include "conify/outline.hpp"
#include "svg/css/computed.hpp"

namespace CONIFY_NAMESPACE {

// Whether the property has to do with the fill or the stroke alone.
inline bool is_paint_property(std::string_view name) {
  return name.starts_with("fill") || name.starts_with("stroke") || name == "clip-rule" ||
         name == "paint-order";
}

// Which values of a style count: those at rest, or only those that never vary.
enum class Taking { at_rest, known };

// Of fill or stroke: whether it paints. Nothing if that varies.
std::optional<bool> is_painted(const Computed& paint);

inline bool may_be_dashed(const Style& style) {
  return !style[Property::stroke_dasharray].is_known_to_be("none");
}

std::optional<FillRule> rule_of(const Computed& rule, Taking taking);

// A part is empty if it is not exactly known. Percentages count in `diagonal`.
Stroke stroke_of(const Style& style, Range diagonal, Taking taking);

// Of a stroke-dasharray in absolute units; nothing if it is not valid.
std::optional<std::vector<double>> dash_lengths(std::string_view text);

// Under pathLength, dashes count in shares of the shape's length. This gives them its own units.
void apply_path_length(const Tree& tree, ElementId id, std::span<const Contour> contours,
                       Stroke& stroke);

struct Resolved;
Paint paint_of(const Resolved& document, ElementId id);

struct NewValue {
  std::string name, value;
  std::string fallback{};  // for renderers that do not know the value
};

using Properties = std::vector<NewValue>;

// Gives the property the value of another, as that is written.
NewValue copied_to(std::string name, const Computed& from);

// The properties and values that turn the one paint into the other. A new fill takes the colour and
// opacity of the stroke, and a new stroke that of the fill; either is black where that is not
// known.
Properties paint_changes(const Style& style, const Paint& before, const Paint& after);

}  // namespace CONIFY_NAMESPACE
