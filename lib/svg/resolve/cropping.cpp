#include "svg/resolve/cropping.hpp"

#include "svg/resolve/viewing.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// One that is laid out in the bounding box grows with the shape, so it counts as none.
Box fixed_region(const Resolved& document, ElementId resource, ElementId user) {
  const Tree& tree = document.tree;
  const Inheritance& inheritance = document.inheritance;
  if (tree.value(resource, tree[resource].is("mask") ? "maskUnits" : "filterUnits") !=
      "userSpaceOnUse")
    return {};
  bool is_known = true;
  const auto side = [&](std::string_view name, Axis axis, double default_share) {
    const LengthBasis basis = inheritance.basis(inheritance[user], axis);
    const Range by_default{default_share * basis.percent.low, default_share * basis.percent.high};
    const Range value = inheritance.length(resource, name, basis).value_or(by_default);
    is_known = is_known && value.is_exact();
    return value.high;
  };
  constexpr double margin = 0.1;
  const Point corner{side("x", Axis::horizontal, -margin), side("y", Axis::vertical, -margin)};
  const Point sides{side("width", Axis::horizontal, 1 + 2 * margin),
                    side("height", Axis::vertical, 1 + 2 * margin)};
  return is_known ? Box{corner, corner + sides} : Box();
}

Box shown_view(const Resolved& document, ElementId id, ElementId from) {
  if (id == 0) return view_of(document);
  const Computed& overflow = document.inheritance[id].style[Property::overflow];
  if (!overflow.is_known() || shows_overflow(overflow)) return {};
  if (const auto view = parse_view_box(document.tree.value(id, "viewBox"))) return *view;
  if (!document.tree[id].is("svg")) return {};
  const auto [width, height] = document.inheritance.viewport(id, from, document.inheritance[from]);
  return width.is_exact() && height.is_exact() ? Box{{}, {width.high, height.high}} : Box();
}

}  // namespace

Cropping::Cropping(const Resolved& document) : links_(document.tree.size()) {
  const Tree& tree = document.tree;
  std::vector<ElementId> drawers(tree.size(), no_element);
  for (const ElementId id : document.inheritance.order())
    for (const ElementId part : document.inheritance.graph().edges(id))
      if (drawers[part] == no_element) drawers[part] = id;
  // What nothing draws counts as drawn where it stands. Each element waits for the one round it.
  std::vector<bool> is_seen(tree.size());
  for (ElementId first = 0; first < tree.size(); ++first) {
    std::vector<ElementId> waiting;
    const auto outer = [&](ElementId id) {
      return drawers[id] != no_element ? drawers[id] : tree[id].parent;
    };
    for (ElementId id = first; !is_seen[id]; id = id > 0 ? outer(id) : 0) {
      is_seen[id] = true;
      waiting.push_back(id);
    }
    for (; !waiting.empty(); waiting.pop_back())
      enter(document, waiting.back(), waiting.back() > 0 ? outer(waiting.back()) : 0);
  }
}

void Cropping::add_region(Link& link, ElementId viewport, std::string_view name, const Box& box) {
  regions_.push_back({viewport, name, box, link});
  link = {static_cast<int>(regions_.size()) - 1};
}

void Cropping::enter(const Resolved& document, ElementId id, ElementId from) {
  const Tree& tree = document.tree;
  const Element& element = tree[id];
  // These lie where they are used, which may be in another file.
  const bool is_spare = tree[from].is("defs") && !is_resource(element) && !is_viewport(element);
  const bool is_elsewhere =
      is_spare || (is_viewport(element) && !element.is("svg") && !tree[from].is("use"));
  Link link;
  if (id > 0 && !is_elsewhere)
    link = {links_[from].region, links_[from].placement * placement(document, id, from).matrix};
  if (is_viewport(element) || is_spare)
    add_region(link, id, "viewBox", is_spare ? Box() : shown_view(document, id, from));
  const auto add_effect = [&](ElementId resource) {
    if (const Box box = fixed_region(document, resource, id); !is_empty(box))
      add_region(link, no_element, tree[resource].is("mask") ? "mask region" : "filter region",
                 box);
  };
  if (element.is("mask") && tree.value(id, "maskContentUnits") != "objectBoundingBox")
    add_effect(id);
  for (const std::string_view property : {"mask", "filter"})
    for (const std::string_view value : document.styles.possible(id, property).values)
      for (const std::string_view url : urls_in(value))
        if (const ElementId target = tree.target(url); target > 0 && tree[target].is(property))
          add_effect(target);
  links_[id] = link;
}

std::vector<Crop> Cropping::crops_of(ElementId id) const {
  std::vector<Crop> crops;
  for (Link link = links_[id]; link.region != no_region;) {
    const Region& region = regions_[link.region];
    if (!is_empty(region.box)) crops.push_back({region.name, region.box, link.placement});
    link = {region.outer.region, region.outer.placement * link.placement};
  }
  return crops;
}

std::pair<ElementId, Crop> Cropping::viewport_of(ElementId id) const {
  for (Link link = links_[id]; link.region != no_region;) {
    const Region& region = regions_[link.region];
    if (region.viewport != no_element)
      return {region.viewport, {region.name, region.box, link.placement}};
    link = {region.outer.region, region.outer.placement * link.placement};
  }
  return {0, {}};
}

}  // namespace CONIFY_NAMESPACE
