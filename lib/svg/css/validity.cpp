#include "svg/css/validity.hpp"

#include "support/scanner.hpp"
#include "svg/css/colour.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_call(std::string_view value, std::string_view opening) {
  return value.starts_with(opening) &&
         opening.size() + find_top_level(value.substr(opening.size()), ")") + 1 == value.size();
}

bool is_url(std::string_view value) { return is_call(value, "url(") && words(value).size() == 1; }

// With commas, which every renderer reads. The three channels are all numbers or all percentages,
// but for a hue.
bool is_colour_function(std::string_view value) {
  const std::string_view name = value.substr(0, value.find('('));
  const bool has_hue = is_one_of(name, {"hsl", "hsla"});
  if (!(has_hue || is_one_of(name, {"rgb", "rgba"})) || !value.ends_with(')')) return false;
  const std::vector<std::string_view> parts =
      split(value.substr(name.size() + 1, value.size() - name.size() - 2), ',');
  if (parts.size() != (name.ends_with('a') ? 4 : 3)) return false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view part = trim(parts[i]);
    const bool is_percentage = i < 3 && (has_hue ? i > 0 : trim(parts[0]).ends_with('%'));
    if (part.ends_with('%') != is_percentage ||
        !parse_number(part.substr(0, part.size() - (is_percentage ? 1 : 0))))
      return false;
  }
  return true;
}

bool is_paint(std::string_view value) {
  const bool is_hex = value.starts_with('#') && parse_colour(value);
  return is_hex || is_one_of(value, {"none", "currentcolor", "transparent"}) || is_url(value) ||
         is_colour_name(value) || is_colour_function(value);
}

enum class Unit { needed, optional };

bool is_length(std::string_view value, Unit unit, bool may_be_negative = false) {
  Scanner in(value);
  double number = 0;
  if (!in.number(number) || (number < 0 && !may_be_negative)) return false;
  if (!is_digit(value[value.size() - in.rest().size() - 1])) return false;
  return in.done() ? number == 0 || unit == Unit::optional
                   : is_one_of(in.rest(), {"px", "pt", "pc", "in", "cm", "mm", "em", "rem", "%"});
}

bool is_dash_array(std::string_view value) {
  for (const std::string_view item : split(value, ',')) {
    if (words(item).empty()) return false;
    for (const std::string_view word : words(item))
      if (!is_length(word, Unit::optional)) return false;
  }
  return !value.empty();
}

// As in "italic 700 12px/1.5 serif".
bool is_font(std::string_view value) {
  for (const std::string_view word : words(value)) {
    if (is_one_of(word, {"normal", "italic", "oblique", "bold", "small-caps", "100", "200", "300",
                         "400", "500", "600", "700", "800", "900"}))
      continue;
    const std::string_view family = trim(value.substr(word.data() - value.data() + word.size()));
    return is_length(word.substr(0, word.find('/')), Unit::needed) && !family.empty() &&
           (is_letter(family[0]) || family[0] == '"' || family[0] == '\'');
  }
  return false;
}

}  // namespace

bool is_surely_valid(std::string_view property, std::string_view given) {
  const std::string value = lowercase(given);
  if (property == "all") return false;
  if (is_one_of(value, {"inherit", "initial", "unset"}) || is_call(value, "var(")) return true;
  if (property == "fill" || property == "stroke") return is_paint(value);
  if (property.starts_with("marker") || is_one_of(property, {"clip-path", "mask", "filter"}))
    return value == "none" || is_url(value);
  if (property == "stroke-width") return is_length(value, Unit::optional);
  if (property == "stroke-dashoffset") return is_length(value, Unit::optional, true);
  if (property == "stroke-dasharray") return value == "none" || is_dash_array(value);
  if (property.ends_with("-rule")) return is_one_of(value, {"nonzero", "evenodd"});
  if (property == "stroke-linecap") return is_one_of(value, {"butt", "round", "square"});
  if (property == "stroke-linejoin") return is_one_of(value, {"miter", "round", "bevel"});
  if (property == "stroke-miterlimit") return parse_number(value) >= 1;
  if (property == "font") return is_font(value);
  if (property.ends_with("opacity")) return parse_number(value).has_value();
  if (is_one_of(property, {"font-size", "r", "rx", "ry", "width", "height"}))
    return is_length(value, Unit::needed);
  if (is_one_of(property, {"cx", "cy", "x", "y"})) return is_length(value, Unit::needed, true);
  return value == "none" && is_one_of(property, {"transform", "vector-effect", "display"});
}

}  // namespace CONIFY_NAMESPACE
