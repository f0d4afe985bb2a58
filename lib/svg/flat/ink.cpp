#include "svg/flat/ink.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_gradient(const Tree& tree, ElementId id) {
  return id != no_element && (tree[id].is("linearGradient") || tree[id].is("radialGradient"));
}

// The gradient, and then those that it takes its missing stops and attributes from.
std::vector<ElementId> with_templates(const Tree& tree, ElementId id) {
  std::vector<ElementId> chain;
  for (; is_gradient(tree, id) && chain.size() < limits::flattened_nesting;
       id = tree.target(tree.link(id)))
    chain.push_back(id);
  return chain;
}

std::vector<Colour> stops_of(const Resolved& document, std::span<const ElementId> chain) {
  std::vector<Colour> stops;
  for (std::size_t i = 0; i < chain.size() && stops.empty(); ++i) {
    document.tree.for_each_child(chain[i], [&](ElementId id) {
      if (document.tree[id].is("stop"))
        stops.push_back(colour_with_opacity({document, id, document.inheritance[id]},
                                            Property::stop_color, Property::stop_opacity));
    });
  }
  return stops;
}

std::optional<Colour> colour_of_server(const DrawnElement& shape, std::string_view property,
                                       const Reference& paint, const Box& box) {
  const Tree& tree = shape.document.tree;
  const ElementId server = tree.target(paint.url);
  const auto refuse = [&] {
    shape.refuse(fmt::format(
        "its {} is {}, which is no flat colour", property,
        server != no_element ? "the " + subject_of(tree, server) : in_quotes(paint.url)));
  };
  if (!paint.url.starts_with('#') || (server != no_element && tree[server].is("pattern"))) refuse();
  if (!is_gradient(tree, server)) return paint.fallback;
  const std::vector<ElementId> chain = with_templates(tree, server);
  const auto setting = [&](std::string_view name) {
    const auto giver =
        ranges::find_if(chain, [&](ElementId id) { return tree.find(id, name) != nullptr; });
    return giver != chain.end() ? tree.value(*giver, name) : "";
  };
  const std::vector<Colour> stops = stops_of(shape.document, chain);
  // A focus of its own may leave all but a cone unpainted.
  const bool has_focus = !is_one_of(setting("fx"), {"", setting("cx")}) ||
                         !is_one_of(setting("fy"), {"", setting("cy")});
  if (!stops.empty() && (has_focus || std::count(stops.begin(), stops.end(), stops[0]) !=
                                          static_cast<std::ptrdiff_t>(stops.size())))
    refuse();
  if (setting("gradientUnits") != "userSpaceOnUse" && !(size(box).x > 0 && size(box).y > 0))
    return paint.fallback;
  return stops.empty() ? std::nullopt : std::optional(stops[0]);
}

}  // namespace

Colour colour_with_opacity(const DrawnElement& element, Property colour, Property opacity) {
  Colour result = *element[colour].get<Colour>();
  if (result.is_current()) result = *element[Property::color].get<Colour>();
  result.alpha *= *element[opacity].get<double>();
  return result;
}

std::optional<Ink> ink_of(const DrawnElement& shape, Property paint, const Box& box,
                          const PageColours& page) {
  const double opacity =
      *shape[paint == Property::fill ? Property::fill_opacity : Property::stroke_opacity]
           .get<double>();
  if (opacity == 0) return std::nullopt;
  const Computed& value = shape[paint];
  const std::string_view name = row_of(paint).name;
  std::optional<Colour> colour;
  if (const auto* reference = value.get<Reference>()) {
    colour = colour_of_server(shape, name, *reference, box);
  } else if (value.get<Colour>() != nullptr) {
    colour = *value.get<Colour>();
  } else if (!value.is("none")) {
    shape.refuse(fmt::format("conify cannot work out its {} {}", name, *value.get<Keyword>()));
  }
  if (colour && colour->is_current())
    if (const Colour& text = *shape[Property::color].get<Colour>(); text != page.text)
      colour = text;
  if (!colour || colour->alpha == 0) return std::nullopt;
  if (page.has_variables && value.is_open && colour->alpha == 1) colour->wide = value.text;
  colour->alpha *= opacity;
  const Computed& edges = shape[Property::shape_rendering];
  return Ink{*colour, !value.is_set && colour->wide.empty(),
             edges.is("crispedges") || edges.is("optimizespeed")};
}

}  // namespace CONIFY_NAMESPACE
