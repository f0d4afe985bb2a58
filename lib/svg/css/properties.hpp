// The table of the properties that bear on what is drawn. Case and validity are settled here, as
// Chromium settles them. What is not in the table, such as an editor's own property, is ignored.
#pragma once

#include <span>
#include <variant>

#include "svg/css/colour.hpp"
#include "svg/resolve/values.hpp"

namespace CONIFY_NAMESPACE {

// In the order of the table. The font's size is first, since other lengths count in it.
// clang-format off
enum class Property {
  font_size, color, fill, fill_opacity, fill_rule, clip_rule, stroke, stroke_opacity, stroke_width,
  stroke_linecap, stroke_linejoin, stroke_miterlimit, stroke_dasharray, stroke_dashoffset,
  paint_order, visibility, shape_rendering, marker_start, marker_mid, marker_end,
  display, opacity, overflow, clip_path, mask, mask_mode, mask_type, filter, mix_blend_mode,
  transform, transform_origin, transform_box, vector_effect, stop_color, stop_opacity, flood_color,
  flood_opacity, translate, rotate, scale, zoom, offset_path, outline_style, content_visibility,
  d, cx, cy, r, rx, ry, x, y, width, height
};
// clang-format on

// A browser takes the value, and conify cannot work it out.
struct Unread {
  bool operator==(const Unread&) const = default;
};

// In lower case.
using Keyword = std::string_view;

// A percentage is inherited as such, and counts in the viewport of the element that is drawn.
struct Length {
  Range units{}, percent{};

  Range resolved(Range whole) const;
  bool operator==(const Length&) const = default;
};

// What a url() points to. As a fill or stroke it may have a colour, for where that is missing.
struct Reference {
  std::string url;
  std::optional<Colour> fallback{};
  bool operator==(const Reference&) const = default;
};

using Value =
    std::variant<Unread, Keyword, double, Length, std::vector<Length>, Colour, Reference, Affine>;

// Where a value stands.
struct ValueContext {
  bool is_attribute = false;
  LengthBasis basis{};
};

struct PropertyRow {
  Property property;
  std::string_view name;
  std::string_view initial;
  // Takes the text in lower case, and as it is. Nothing if it is not valid.
  std::optional<Value> (*parse)(std::string_view lower, std::string_view text,
                                const ValueContext& context);
  std::string_view keywords{};  // that it takes besides
  bool has_attribute = true;    // of the same name

  bool is_inherited() const { return property <= Property::marker_end; }
};

std::span<const PropertyRow> property_table();
inline const PropertyRow& row_of(Property property) {
  return property_table()[static_cast<std::size_t>(property)];
}
// Null if there is none.
const PropertyRow* find_property(std::string_view name);

// Whether a declaration of this name sets the property: it is that, or a shorthand for it.
bool sets(std::string_view declared, std::string_view property);
bool is_shorthand(std::string_view declared);

// The part of a shorthand's value that the property gets.
std::string_view part_of_shorthand(std::string_view declared, std::string_view value);

// Whether it styles the box that a page gives to the root, as a background does.
bool is_box_property(std::string_view name);

// The text has no var(), and is no word such as `inherit`. Nothing if a browser passes it over.
std::optional<Value> parse_value(const PropertyRow& row, std::string_view text,
                                 const ValueContext& context);

// Whether every renderer takes the declaration, so that no earlier one counts.
bool is_surely_valid(std::string_view property, std::string_view value);

}  // namespace CONIFY_NAMESPACE
