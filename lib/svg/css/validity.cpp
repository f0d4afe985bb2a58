#include "svg/css/validity.hpp"

#include "support/scanner.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_call(std::string_view value, std::string_view opening) {
  return value.starts_with(opening) &&
         opening.size() + find_top_level(value.substr(opening.size()), ")") + 1 == value.size();
}

bool is_url(std::string_view value) { return is_call(value, "url(") && words(value).size() == 1; }

bool is_paint(std::string_view value) {
  const bool is_hex = value.starts_with('#') && (value.size() == 4 || value.size() == 7) &&
                      parse_unsigned(value.substr(1), 16);
  return is_hex || is_url(value) ||
         is_one_of(value, {"none", "currentcolor", "transparent", "black", "white", "gray", "grey",
                           "red", "green", "blue", "yellow", "orange", "purple"});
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
  if (property.ends_with("-rule")) return is_one_of(value, {"nonzero", "evenodd"});
  if (property == "stroke-linecap") return is_one_of(value, {"butt", "round", "square"});
  if (property == "stroke-linejoin") return is_one_of(value, {"miter", "round", "bevel"});
  if (property == "stroke-miterlimit") return parse_number(value) >= 1;
  if (property == "font") return is_font(value);
  if (property.ends_with("opacity")) return parse_number(value).has_value();
  if (is_one_of(property, {"font-size", "r", "rx", "ry", "width", "height"}))
    return is_length(value, Unit::needed);
  if (is_one_of(property, {"cx", "cy", "x", "y"})) return is_length(value, Unit::needed, true);
  return value == "none" &&
         is_one_of(property, {"stroke-dasharray", "transform", "vector-effect", "display"});
}

}  // namespace CONIFY_NAMESPACE
