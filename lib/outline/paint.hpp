// Questions about how an outline is painted.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// SVG's words, in the order of the enumerations.
constexpr std::array<std::string_view, 2> rule_names{"nonzero", "evenodd"};
constexpr std::array<std::string_view, 3> cap_names{"butt", "round", "square"},
    join_names{"miter", "round", "bevel"};

template <class Enum>
std::optional<Enum> keyword(std::string_view text, std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) return std::nullopt;
  return static_cast<Enum>(found - names.begin());
}

// As every glyph is.
inline const Paint glyph_paint{.filled = true, .fill_rule = FillRule::nonzero, .stroked = false};

// SVG's initial values.
inline const Stroke initial_stroke{1, LineCap::butt, LineJoin::miter, 4, std::vector<double>(), 0};

// Then a contour without its closing line looks just as it does with it.
inline bool is_only_filled(const Outline& outline) {
  return outline.paint.filled == true && outline.paint.stroked == false && !outline.shown.markers;
}

// Half the width of its stroke; 0 if it has none, or if that is not known.
inline double known_half_width(const Outline& outline) {
  return outline.paint.stroked == true ? outline.paint.stroke.width.value_or(0) / 2 : 0;
}

// Whether a fill may show: some contour does not lie on one line.
bool encloses_area(std::span<const Contour> contours);

// Why the stroke cannot be made an outline that looks the same; empty if it can.
std::string_view why_stroke_stays(const Outline& outline);

// The width of a stroke that only says that a contour is a line, and not the border of an area.
constexpr double hairline = std::numeric_limits<double>::min();

// Takes over the parts that are known. Throws if a length is negative or not finite.
void take_paint(const Paint& given, Outline& outline);

// What a viewer may show besides the form, worked out from an outline's paint and its `shown`.
struct VisibleDetail {
  bool stroked = false;
  double half_width = 0;                         // infinity if it is not known
  bool sharp_caps = false, sharp_joins = false;  // they may be other than round
  double least_mitre_limit = 4, most_mitre_limit = 4;
  bool keeps_start = false;  // a closed contour must not begin at another node
  bool keeps_nodes = false;  // each segment must stay one segment of its kind
  bool oriented = false;     // markers or followers take their direction from it

  bool shows_tangents() const { return sharp_caps || sharp_joins || oriented; }
};

VisibleDetail visible_detail(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
