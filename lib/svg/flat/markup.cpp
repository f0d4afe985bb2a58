#include "svg/flat/markup.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string attribute(std::string_view name, std::string_view value) {
  return value.empty() ? "" : fmt::format(" {}=\"{}\"", name, escape_xml(value));
}

std::string alpha_attribute(std::string_view name, double alpha) {
  return alpha == 1 ? "" : fmt::format(" {}=\"{:.4g}\"", name, alpha);
}

// A page finds a sheet and its symbols by these. Their paint has gone into the paths, and the
// namespaces of editors are not declared again.
std::string attributes_but_style(const Tree& tree, ElementId id) {
  std::string text;
  for (const Attribute& each : tree.attributes(id)) {
    const PropertyRow* row = find_property(each.name);
    if ((row == nullptr || !row->has_attribute) && !contains(each.name, ":") &&
        !is_one_of(each.name, {"style", "xmlns"}))
      text += attribute(each.name, each.value);
  }
  return text;
}

std::string with_alpha(const Colour& colour) {
  if (colour.alpha == 1 || !colour.rgb) return spelled_colour(colour);
  return fmt::format("#{:06x}{:02x}", *colour.rgb, std::lround(0xFF * colour.alpha));
}

}  // namespace

std::string root_tag(const Resolved& document, const KeptScenes& kept) {
  const Tree& tree = document.tree;
  std::string tag = "<svg" + attribute("xmlns", svg_namespace);
  if (kept.is_sheet()) {
    const Style& style = document.inheritance[0].style;
    tag += attributes_but_style(tree, 0) +
           attribute("display", style[Property::display].is("none") ? "none" : "");
  } else {
    for (const std::string_view name : {"width", "height", "viewBox", "preserveAspectRatio"})
      tag += attribute(name, tree.value(0, name));
  }
  if (kept.picture.colour) tag += attribute("color", with_alpha(*kept.picture.colour));
  return tag + attribute("style", kept.picture.box_style) + ">\n";
}

std::string symbol_start(const Resolved& document, ElementId symbol) {
  const Tree& tree = document.tree;
  const bool overflows = shows_overflow(document.inheritance[symbol].style[Property::overflow]);
  std::string text = "<symbol" + attributes_but_style(tree, symbol) +
                     attribute("transform", tree.value(symbol, "transform")) +
                     attribute("overflow", overflows ? "visible" : "") + ">\n";
  tree.for_each_child(symbol, [&](ElementId id) {
    if (tree[id].is("title") || tree[id].is("desc"))
      text += fmt::format("<{0}{1}>{2}</{0}>\n", tree[id].name, attributes_but_style(tree, id),
                          escape_xml(tree.content(id).first));
  });
  return text;
}

std::string group_tag(double opacity) { return "<g" + alpha_attribute("opacity", opacity) + ">\n"; }

std::string path_start(const Ink& ink) {
  const Colour& colour = ink.colour;
  const std::string plain = spelled_colour(colour);
  const bool has_two = !colour.wide.empty() && plain != colour.wide;
  return "<path" + attribute("fill", ink.is_unset ? "" : plain) +
         attribute("style", has_two ? "fill:" + colour.wide : "") +
         alpha_attribute("fill-opacity", colour.alpha) +
         attribute("shape-rendering", ink.is_crisp ? "crispEdges" : "") + " d=\"";
}

}  // namespace CONIFY_NAMESPACE
