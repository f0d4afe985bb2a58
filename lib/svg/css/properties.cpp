#include "svg/css/properties.hpp"

#include <array>
#include <unordered_map>

#include "support/scanner.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Text = std::string_view;
using Parsed = std::optional<Value>;

template <class Typed>
Parsed as_value(const std::optional<Typed>& typed) {
  return typed ? Parsed(*typed) : std::nullopt;
}

// The word as it stands in the list, which lasts.
std::optional<Keyword> keyword_among(Text word, Text list) {
  for (std::size_t at = 0; at < list.size();) {
    const Text each = list.substr(at, list.find(' ', at) - at);
    if (each == word) return each;
    at += each.size() + 1;
  }
  return std::nullopt;
}

Parsed only_keywords(Text /*lower*/, Text /*text*/, const ValueContext& /*context*/) {
  return std::nullopt;
}

// For a property that conify knows only by the keywords that turn it off.
Parsed else_unread(Text /*lower*/, Text /*text*/, const ValueContext& /*context*/) {
  return Unread();
}

Parsed colour_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  if (auto colour = parse_colour(lower)) return std::move(*colour);
  return is_browsers_colour(lower) ? Parsed(Unread()) : std::nullopt;
}

// Takes a url() off the front.
std::optional<Reference> take_reference(Text lower, Text& text) {
  if (!lower.starts_with("url(")) return std::nullopt;
  Reference reference{std::string(urls_in(text)[0])};
  text = trim(text.substr(std::min(4 + find_top_level(text.substr(4), ")") + 1, text.size())));
  return reference;
}

Parsed paint_value(Text lower, Text text, const ValueContext& context) {
  auto reference = take_reference(lower, text);
  if (!reference) return colour_value(lower, text, context);
  reference->fallback = parse_colour(text);
  if (reference->fallback || is_one_of(lowercase(text), {"", "none"})) return std::move(*reference);
  return is_browsers_colour(text) ? Parsed(Unread()) : std::nullopt;
}

Parsed marker_value(Text lower, Text text, const ValueContext& /*context*/) {
  const auto reference = take_reference(lower, text);
  return text.empty() ? as_value(reference) : std::nullopt;
}

// Shapes, images and filters of CSS are functions, and a clip may be just a box.
Parsed effect_value(Text lower, Text text, const ValueContext& context) {
  if (Parsed reference = marker_value(lower, text, context)) return reference;
  const bool is_function =
      contains(lower, "(") && !lower.starts_with("progid:") && !lower.starts_with("alpha(");
  return is_function || lower.ends_with("-box") ? Parsed(Unread()) : std::nullopt;
}

Parsed opacity_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  return as_value(parse_opacity(lower));
}

// No mitre is shorter than the stroke is wide, so a lower limit is as good as 1.
Parsed mitre_limit_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  const double limit = parse_number(lower).value_or(-1);
  return limit >= 0 ? Parsed(std::max(limit, 1.0)) : std::nullopt;
}

std::optional<Length> length_of(Text text, const ValueContext& context) {
  const bool is_percent = text.ends_with('%');
  LengthBasis basis = context.basis;
  basis.percent = exactly(100);
  const auto range = contains(text, "(") || contains(text, ".e") || text.ends_with('.')
                         ? std::nullopt
                         : parse_length(text, basis);
  if (!range) return std::nullopt;
  return is_percent ? Length{{}, *range} : Length{*range};
}

bool is_negative(const Length& length) { return length.units.low < 0 || length.percent.low < 0; }

Parsed length_value(Text lower, Text /*text*/, const ValueContext& context) {
  return as_value(length_of(lower, context));
}

Parsed size_value(Text lower, Text /*text*/, const ValueContext& context) {
  const auto length = length_of(lower, context);
  return length && !is_negative(*length) ? Parsed(*length) : std::nullopt;
}

Parsed size_with_unit(Text lower, Text text, const ValueContext& context) {
  return !context.is_attribute && parse_number(lower) > 0 ? std::nullopt
                                                          : size_value(lower, text, context);
}

Parsed font_size_value(Text lower, Text text, const ValueContext& context) {
  const Range outside = context.basis.font_size;
  // Viewers differ in their default, and in the sizes that the other words stand for.
  if (lower == "medium") return Length{{12, 16}};
  if (contains(lower, "small") || contains(lower, "large"))
    return Length{{0, std::max(48.0, 1.2 * outside.high)}};
  const Parsed size = size_with_unit(lower, text, context);
  return size ? Parsed(Length{std::get<Length>(*size).resolved(outside)}) : std::nullopt;
}

Parsed dashes_value(Text lower, Text /*text*/, const ValueContext& context) {
  std::vector<Length> lengths;
  for (const Text item : split(lower, ',')) {
    if (item.empty()) return std::nullopt;
    for (const Text word : words(item)) {
      const auto length = length_of(word, context);
      if (!length || is_negative(*length)) return std::nullopt;
      lengths.push_back(*length);
    }
  }
  return lengths;
}

// Just whether the stroke comes before the fill.
Parsed order_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  const std::vector<Text> parts = words(lower);
  for (const Text part : parts)
    if (!keyword_among(part, "fill stroke markers") ||
        std::count(parts.begin(), parts.end(), part) > 1)
      return std::nullopt;
  return Keyword(lower.find("stroke") < lower.find("fill") ? "stroke" : "normal");
}

// SVG draws an element alike whatever box CSS gives it.
Parsed display_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  if (lower == "contents") return Unread();
  const bool is_box = ranges::any_of(
      std::array{"inline", "block", "flex", "grid", "table", "list-item", "flow", "ruby"},
      [&](Text start) { return lower.starts_with(start); });
  return is_box ? Parsed(Keyword("inline")) : std::nullopt;
}

Parsed outline_value(Text lower, Text /*text*/, const ValueContext& /*context*/) {
  bool shows = false;
  for (const Text word : words(lower)) {
    if (is_one_of(word, {"0", "0px", "transparent"})) return Keyword("none");
    shows =
        shows || keyword_among(word, "auto solid dotted dashed double groove ridge inset outset");
  }
  return shows ? Value(Unread()) : Keyword("none");
}

Parsed transform_value(Text lower, Text text, const ValueContext& context) {
  if (lower == "none") return Affine();
  if (context.is_attribute) return as_value(parse_transform(text));
  const CssTransform read = parse_css_transform(lower, context.basis);
  return !read.is_valid ? std::nullopt : read.matrix ? Parsed(*read.matrix) : Unread();
}

// Its x and y. A third number is a depth, which a flat transform ignores.
Parsed origin_value(Text lower, Text /*text*/, const ValueContext& context) {
  std::vector<Text> sides = words(lower);
  if (sides.size() > 3) return std::nullopt;
  sides.resize(2, "center");
  if (is_one_of(sides[0], {"top", "bottom"}) || is_one_of(sides[1], {"left", "right"}))
    std::swap(sides[0], sides[1]);
  std::vector<Length> point;
  for (const auto& [low, high] : {std::pair("left", "right"), std::pair("top", "bottom")}) {
    const Text side = sides[point.size()];
    if (!context.is_attribute && parse_number(side).value_or(0) != 0) return std::nullopt;
    const auto length = length_of(side == low        ? "0"
                                  : side == high     ? "100%"
                                  : side == "center" ? "50%"
                                                     : side,
                                  context);
    if (!length) return std::nullopt;
    point.push_back(*length);
  }
  return point;
}

using P = Property;
constexpr Text no_colours = "none context-fill context-stroke", rules = "nonzero evenodd";
constexpr bool css_only = false;

constexpr std::array<PropertyRow, static_cast<std::size_t>(P::height) + 1> table{{
    {P::font_size, "font-size", "medium", font_size_value},
    {P::color, "color", "currentColor", colour_value},
    {P::fill, "fill", "black", paint_value, no_colours},
    {P::fill_opacity, "fill-opacity", "1", opacity_value},
    {P::fill_rule, "fill-rule", "nonzero", only_keywords, rules},
    {P::clip_rule, "clip-rule", "nonzero", only_keywords, rules},
    {P::stroke, "stroke", "none", paint_value, no_colours},
    {P::stroke_opacity, "stroke-opacity", "1", opacity_value},
    {P::stroke_width, "stroke-width", "1", size_value},
    {P::stroke_linecap, "stroke-linecap", "butt", only_keywords, "butt round square"},
    {P::stroke_linejoin, "stroke-linejoin", "miter", only_keywords, "miter round bevel"},
    {P::stroke_miterlimit, "stroke-miterlimit", "4", mitre_limit_value},
    {P::stroke_dasharray, "stroke-dasharray", "none", dashes_value, "none"},
    {P::stroke_dashoffset, "stroke-dashoffset", "0", length_value},
    {P::paint_order, "paint-order", "normal", order_value, "normal"},
    {P::visibility, "visibility", "visible", only_keywords, "visible hidden collapse"},
    {P::shape_rendering, "shape-rendering", "auto", only_keywords,
     "auto geometricprecision crispedges optimizespeed"},
    {P::marker_start, "marker-start", "none", marker_value, "none"},
    {P::marker_mid, "marker-mid", "none", marker_value, "none"},
    {P::marker_end, "marker-end", "none", marker_value, "none"},
    {P::display, "display", "inline", display_value, "none"},
    {P::opacity, "opacity", "1", opacity_value},
    {P::overflow, "overflow", "hidden", only_keywords, "hidden visible auto scroll clip"},
    {P::clip_path, "clip-path", "none", effect_value, "none"},
    {P::mask, "mask", "none", effect_value, "none"},
    {P::mask_mode, "mask-mode", "match-source", only_keywords, "match-source alpha luminance",
     css_only},
    {P::mask_type, "mask-type", "luminance", only_keywords, "luminance alpha"},
    {P::filter, "filter", "none", effect_value, "none"},
    {P::mix_blend_mode, "mix-blend-mode", "normal", only_keywords,
     "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light "
     "difference exclusion hue saturation color luminosity plus-lighter",
     css_only},
    {P::transform, "transform", "none", transform_value},
    {P::transform_origin, "transform-origin", "0 0", origin_value},
    {P::transform_box, "transform-box", "view-box", only_keywords,
     "view-box fill-box stroke-box content-box border-box", css_only},
    {P::vector_effect, "vector-effect", "none", only_keywords, "none non-scaling-stroke"},
    {P::stop_color, "stop-color", "black", colour_value},
    {P::stop_opacity, "stop-opacity", "1", opacity_value},
    {P::flood_color, "flood-color", "black", colour_value},
    {P::flood_opacity, "flood-opacity", "1", opacity_value},
    {P::translate, "translate", "none", else_unread, "none 0", css_only},
    {P::rotate, "rotate", "none", else_unread, "none 0deg", css_only},
    {P::scale, "scale", "none", else_unread, "none 1", css_only},
    {P::zoom, "zoom", "normal", else_unread, "normal 1 100%", css_only},
    {P::offset_path, "offset-path", "none", effect_value, "none", css_only},
    {P::outline_style, "outline-style", "none", outline_value, "", css_only},
    {P::content_visibility, "content-visibility", "visible", else_unread, "visible auto", css_only},
    // The attributes of these are read with the shape.
    {P::d, "d", "none", else_unread, "", css_only},
    {P::cx, "cx", "0", length_value, "", css_only},
    {P::cy, "cy", "0", length_value, "", css_only},
    {P::r, "r", "0", size_value, "", css_only},
    {P::rx, "rx", "auto", size_value, "auto", css_only},
    {P::ry, "ry", "auto", size_value, "auto", css_only},
    {P::x, "x", "0", length_value, "", css_only},
    {P::y, "y", "0", length_value, "", css_only},
    {P::width, "width", "auto", size_with_unit, "auto", css_only},
    {P::height, "height", "auto", size_with_unit, "auto", css_only},
}};

static_assert(std::is_sorted(table.begin(), table.end(),
                             [](const auto& a, const auto& b) { return a.property < b.property; }));

// A browser works these out wherever a number or a length may stand.
bool has_calculation(Text lower) {
  return lower.ends_with(')') &&
         ranges::any_of(std::array{"calc(", "min(", "max(", "clamp(", "round(", "mod(", "rem(",
                                   "abs(", "sin(", "cos(", "tan(", "sqrt(", "pow(", "hypot(",
                                   "env(", "attr(", "if(", "sibling-"},
                        [&](Text function) { return contains(lower, function); });
}

}  // namespace

Range Length::resolved(Range whole) const {
  if (percent.is_exact() && percent.low == 0) return units;
  const auto [low, high] = std::minmax({percent.low * whole.low, percent.low * whole.high,
                                        percent.high * whole.low, percent.high * whole.high});
  return {units.low + low / 100, units.high + high / 100};
}

std::span<const PropertyRow> property_table() { return table; }

const PropertyRow* find_property(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<Text, const PropertyRow*> rows;
    for (const PropertyRow& row : table) rows[row.name] = &row;
    return rows;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? nullptr : found->second;
}

bool is_shorthand(std::string_view declared) {
  return is_one_of(declared, {"all", "marker", "mask-image", "font", "offset", "outline"});
}

bool sets(std::string_view declared, std::string_view property) {
  if (declared == property || declared == "all") return true;
  if (declared == "mask-image") return property == "mask";
  return is_shorthand(declared) && property.starts_with(declared) &&
         property.substr(declared.size()).starts_with('-');
}

// The size in "italic 700 12px/1.5 serif" is the first length with a unit.
std::string_view part_of_shorthand(std::string_view declared, std::string_view value) {
  const std::vector<Text> parts = declared == "font" ? words(value) : std::vector<Text>();
  for (const Text word : parts) {
    const Text size = word.substr(0, word.find('/'));
    if (!size.empty() && !is_digit(size.back()) && parse_length(size, {}))
      return word.data() != parts.back().data() ? size : "?";
  }
  return parts.size() > 1 ? "large" : value;
}

bool is_box_property(std::string_view name) {
  return is_one_of(name, {"color-scheme", "aspect-ratio", "backdrop-filter"}) ||
         keyword_among(name.substr(0, name.find('-')),
                       "background border outline padding margin box width height min max overflow "
                       "position top left right bottom");
}

std::optional<Value> parse_value(const PropertyRow& row, std::string_view text,
                                 const ValueContext& context) {
  if (text.empty()) return std::nullopt;
  const std::string lower = lowercase(text);
  if (const auto word = keyword_among(lower, row.keywords)) return *word;
  if (Parsed value = row.parse(lower, text, context)) return value;
  return has_calculation(lower) || contains(text, "\\") ? Parsed(Unread()) : std::nullopt;
}

bool is_surely_valid(std::string_view property, std::string_view value) {
  const PropertyRow* row = find_property(property == "marker" ? "marker-end"
                                         : property == "font" ? "font-size"
                                                              : property);
  if (row == nullptr) return false;
  if (is_one_of(lowercase(value), {"inherit", "initial", "unset"}) || value.starts_with("var("))
    return true;
  // Only Chromium takes a shape's geometry without a unit.
  if (row->property > Property::d && parse_number(value).value_or(0) != 0) return false;
  const Parsed parsed = parse_value(*row, part_of_shorthand(property, value), {});
  const auto* colour = parsed ? std::get_if<Colour>(&*parsed) : nullptr;
  return parsed && !std::holds_alternative<Unread>(*parsed) &&
         (colour == nullptr || colour->wide.empty());
}

}  // namespace CONIFY_NAMESPACE
