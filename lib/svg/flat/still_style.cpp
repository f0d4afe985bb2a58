#include "svg/flat/still_style.hpp"

#include "conify/result.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"
#include "svg/css/validity.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A viewer passes over a value that is not valid.
bool is_readable(std::string_view property, std::string_view value) {
  if (property == "fill" || property == "stroke")
    return lowercase(value) == "none" || contains(value, "(") || value.starts_with("context-") ||
           parse_colour(value);
  if (property == "color") return parse_colour(value) && lowercase(value) != "currentcolor";
  if (property.ends_with("opacity")) return parse_opacity(value).has_value();
  return contains(value, "(") ||
         is_one_of(property, {"paint-order", "visibility", "stroke-width", "stroke-dashoffset"}) ||
         is_surely_valid(property, value);
}

// CSS gives units to the numbers of a transform.
std::string without_units(std::string text) {
  for (const std::string_view unit : {"px", "deg"})
    for (std::size_t at = text.find(unit); at != std::string::npos; at = text.find(unit, at))
      text.erase(at, unit.size());
  return text;
}

}  // namespace

void cannot_flatten(const Tree& tree, ElementId id, std::string_view reason) {
  throw Error(
      said_of(tree, id, Code::cannot_flatten, fmt::format("cannot be flattened: {}", reason)));
}

void StillStyles::refuse(ElementId id, std::string_view reason) const {
  if (wanted_ == Wanted::colours) cannot_flatten(document_.tree, id, reason);
  throw Error(said_of(document_.tree, id, Code::cannot_flatten,
                      fmt::format("its outline is not known: {}", reason)));
}

std::string_view StillStyles::own(ElementId id, std::string_view property) {
  const auto [written, may_vary] = document_.styles.at_rest(id, property);
  if (may_vary && !varying_) varying_ = id;
  const auto value = document_.styles.substituted(written);
  if (!value) refuse(id, fmt::format("its {} is a variable that has several values", property));
  return *value;
}

StillStyles::Inheritable StillStyles::entered(ElementId id, Inheritable outside) {
  static const std::vector<std::string_view> inherited = words(
      "fill fill-opacity fill-rule clip-rule stroke stroke-opacity stroke-width stroke-linecap "
      "stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset paint-order color "
      "visibility marker-start marker-mid marker-end");
  for (const std::string_view property : inherited) {
    const std::string_view value = own(id, property);
    if (value == "initial") {
      outside.erase(property);
    } else if (!value.empty() && is_readable(property, value)) {
      // The root's colour is copied to the new root, so currentColor stays what it is.
      if (id != 0 || property != "color") outside[property] = value;
    }
  }
  return outside;
}

StillStyles::Inheritable StillStyles::as_nested(ElementId id) {
  return entered(id, id == 0 ? Inheritable() : as_nested(document_.tree[id].parent));
}

std::optional<Colour> StillStyles::colour(ElementId id, const Inheritable& style,
                                          std::string_view property) {
  const Tree& tree = document_.tree;
  std::string_view value = value_of(style, property);
  if (const std::vector<std::string_view> urls = urls_in(value); !urls.empty()) {
    const ElementId server = tree.target(urls[0]);
    if (server != no_element || !urls[0].starts_with('#'))
      refuse(id, fmt::format("its {} is {}, which is no flat colour", property,
                             server != no_element ? "the " + subject_of(tree, server)
                                                  : in_quotes(urls[0])));
    // What is missing gives way to the colour after it.
    value = trim(value.substr(value.find(')') + 1));
    if (value.empty()) return std::nullopt;
  }
  if (lowercase(value) == "none" || (value.empty() && property == "stroke")) return std::nullopt;
  if (lowercase(value) == "currentcolor" && style.contains("color")) value = style.at("color");
  auto colour = value.empty() ? Colour() : parse_colour(value);
  if (!colour)
    refuse(id, fmt::format("its {} {} is no colour that conify knows", property, in_quotes(value)));
  colour->alpha *= parse_opacity(value_of(style, std::string(property) + "-opacity")).value_or(1);
  return colour->alpha > 0 ? colour : std::nullopt;
}

std::optional<double> StillStyles::length(ElementId from, std::string_view text, Axis axis) const {
  const Inheritance& inheritance = document_.inheritance;
  const auto range = parse_length(text, inheritance.basis(inheritance[from], axis));
  if (range && !range->is_exact())
    refuse(from, fmt::format("the length {} depends on the viewer, or on where it is used",
                             in_quotes(text)));
  return range ? std::optional(range->low) : std::nullopt;
}

Stroke StillStyles::stroke(ElementId id, const Inheritable& style) const {
  const auto given = [&](std::string_view property) { return value_of(style, property); };
  const Inheritance& inheritance = document_.inheritance;
  const double width = length(id, given("stroke-width"), Axis::diagonal).value_or(1);
  const std::string_view dashes = given("stroke-dasharray");
  Stroke stroke{
      .width = width < 0 ? 1 : width,
      .cap =
          keyword<LineCap>(lowercase(given("stroke-linecap")), cap_names).value_or(LineCap::butt),
      .join = keyword<LineJoin>(lowercase(given("stroke-linejoin")), join_names)
                  .value_or(LineJoin::miter),
      .miter_limit = parse_number(given("stroke-miterlimit")).value_or(4),
      .dashes = dash_lengths(dashes.empty() ? "none" : dashes,
                             inheritance.basis(inheritance[id], Axis::diagonal)),
      .dash_offset = length(id, given("stroke-dashoffset"), Axis::diagonal).value_or(0)};
  if (!stroke.dashes) refuse(id, "its dashes depend on the viewer");
  return stroke;
}

Affine StillStyles::transform(ElementId id) {
  const Tree& tree = document_.tree;
  const std::string_view text = own(id, "transform");
  const bool is_attribute = text == trim(tree.value(id, "transform"));
  const auto matrix =
      text == "none"
          ? Affine()
          : parse_transform(is_attribute ? std::string(text) : without_units(std::string(text)));
  if (!matrix && !is_attribute)
    refuse(id, fmt::format("conify does not read its transform {}", in_quotes(text)));
  for (const std::string_view property : {"scale", "rotate", "translate"})
    if (!document_.styles.declared(id, property).empty() && own(id, property) != "none")
      refuse(id, fmt::format("conify does not read the CSS property {}", property));
  const Affine map = matrix.value_or(Affine());
  const std::string_view origin = own(id, "transform-origin");
  if (map == translation({map.e, map.f})) return map;
  if (!is_one_of(own(id, "transform-box"), {"", "view-box"}))
    refuse(id, "conify does not read its transform-box");
  if (origin.empty()) return map;
  const std::vector<std::string_view> sides = words(origin);
  const auto along = [&](std::size_t index, Axis axis) {
    const bool is_centre = index >= sides.size() || sides[index] == "center";
    const auto value = length(id, is_centre ? "50%" : sides[index], axis);
    if (!value) refuse(id, "conify does not read its transform-origin");
    return *value;
  };
  const Point pivot{along(0, Axis::horizontal), along(1, Axis::vertical)};
  return translation(pivot) * map * translation(-pivot);
}

}  // namespace CONIFY_NAMESPACE
