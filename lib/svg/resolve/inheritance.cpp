#include "svg/resolve/inheritance.hpp"

#include "support/ranges.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void include(std::optional<Range>& all, Range one) { all = all ? unite(*all, one) : one; }

// Whether the element is laid out in the bounding box of what refers to it.
bool is_boxed(const Tree& tree, ElementId id) {
  const Element& element = tree[id];
  const std::string_view units = element.name.ends_with("Gradient") ? "gradientUnits"
                                 : element.is("pattern")            ? "patternUnits"
                                 : element.is("mask")               ? "maskUnits"
                                 : element.is("filter")             ? "filterUnits"
                                                                    : "";
  if (!units.empty() && tree.value(id, units) != "userSpaceOnUse") return true;
  return is_resource(element) && ranges::any_of(tree.attributes(id), [](const Attribute& each) {
           return contains(each.value, "objectBoundingBox");
         });
}

// Whether CSS lays out something of the element in its bounding box, or may do so.
bool has_box_effect(const Style& style) {
  return ranges::any_of(style.set, [](const SharedComputed& each) {
    const Property property = each->property;
    if (property == Property::transform_box) return !each->is_known_to_be("view-box");
    return (property == Property::clip_path || property == Property::mask ||
            property == Property::offset_path || property == Property::outline_style) &&
           !each->is_known();
  });
}

}  // namespace

Inheritance::Inheritance(const Tree& tree, const Styles& styles)
    : tree_(tree), styles_(styles), computer_(styles) {
  for (ElementId id = 0; id < tree.size(); ++id) {
    has_boxed_resource_ = has_boxed_resource_ || is_boxed(tree, id);
    has_pattern_ = has_pattern_ || tree[id].is("pattern");
  }
  // First as the document nests. That stands for whatever no `use` or parent draws.
  states_.reserve(tree.size());
  root_ = entered(0, no_element, {});
  states_.push_back(root_);
  bool reuses = false;
  for (ElementId id = 0; id < tree.size(); ++id) {
    if (id > 0) states_.push_back(entered(id, tree[id].parent, states_[tree[id].parent]));
    tree.for_each_child(id, [&](ElementId child) {
      if (is_drawn_in_place(tree, child)) graph_.add_edge(child);
    });
    if (tree[id].is("use"))
      for (const ElementId target : link_targets(tree, styles, id))
        if (!is_resource(tree[target])) {
          graph_.add_edge(target);
          reuses = true;
        }
    graph_.end_node();
  }
  order_ = graph_.order();
  if (!reuses) return;

  std::vector<bool> reached(tree.size()), done(tree.size());
  for (const ElementId from : order_) {
    done[from] = true;
    for (const ElementId id : graph_.edges(from)) {
      if (done[id]) continue;
      const Inherited state = entered(id, from, states_[from]);
      states_[id] = reached[id] ? either(states_[id], state) : state;
      reached[id] = true;
    }
  }
}

LengthBasis Inheritance::basis(const Inherited& state, Axis axis) const {
  const auto diagonal = [](double w, double h) {
    return w == h ? w : std::sqrt((w * w + h * h) / 2);
  };
  const Range percent = axis == Axis::horizontal ? state.width
                        : axis == Axis::vertical
                            ? state.height
                            : Range{diagonal(state.width.low, state.height.low),
                                    diagonal(state.width.high, state.height.high)};
  return {percent, state.font_size(), root_.font_size(), unite(root_.width, root_.height)};
}

Range Inheritance::stroke_width(ElementId id) const {
  const Inherited& state = states_[id];
  return state.style[Property::stroke_width].bounds.resolved(basis(state, Axis::diagonal).percent);
}

std::optional<Range> Inheritance::length(ElementId id, std::string_view name,
                                         const LengthBasis& basis) const {
  const std::string_view own = tree_.value(id, name);
  if (!styles_.affects(id) && !own.starts_with("var(")) return parse_length(own, basis);
  std::vector<std::string_view> values = styles_.possible(id, name).values;
  values.push_back(own);  // not every renderer lets CSS override it
  std::optional<Range> all;
  for (const std::string_view value : values)
    if (const auto one = parse_length(value, basis)) include(all, *one);
  return all;
}

std::vector<Box> Inheritance::view_boxes(ElementId id) const {
  std::vector<Box> boxes;
  for (const std::string_view value : styles_.possible(id, "viewBox").values)
    if (const auto box = parse_view_box(value)) boxes.push_back(*box);
  return boxes;
}

std::pair<Range, Range> Inheritance::viewport(ElementId id, ElementId from,
                                              const Inherited& outside) const {
  const auto side = [&](std::string_view name, Axis axis) {
    const LengthBasis relative = basis(outside, axis);
    const auto given =
        from != no_element && tree_[from].is("use") ? length(from, name, relative) : std::nullopt;
    if (given) return *given;
    const auto own = length(id, name, relative);
    // Renderers that predate SVG 2 ignore the size of a symbol.
    return !own ? relative.percent : tree_[id].is("symbol") ? unite(*own, relative.percent) : *own;
  };
  return {side("width", Axis::horizontal), side("height", Axis::vertical)};
}

void Inheritance::enter_viewport(ElementId id, ElementId from, Inherited& state) const {
  const bool resource = is_resource(tree_[id]);
  if (!resource && !tree_[id].is("svg") && !tree_[id].is("symbol")) return;
  std::optional<Range> width, height;
  const auto add = [&](Range w, Range h) {
    include(width, w);
    include(height, h);
  };
  for (const Box& box : view_boxes(id)) add(exactly(size(box).x), exactly(size(box).y));
  if (resource) {
    // Renderers disagree on what a percentage refers to under a resource's own coordinates.
    add(state.width, state.height);
    const bool boxed = ranges::any_of(tree_.attributes(id), [](const Attribute& each) {
      return contains(each.value, "objectBoundingBox") &&
             !is_one_of(each.name, {"patternUnits", "maskUnits"});
    });
    if (boxed || tree_[id].is("marker")) add(exactly(1), exactly(1));
  } else if (!width) {
    std::tie(width, height) = viewport(id, from, state);
  }
  state.width = width.value();
  state.height = height.value();
}

ResourceSet Inheritance::either(ResourceSet a, ResourceSet b) {
  if (a == b || b == no_element) return a;
  if (a == no_element) return b;
  styles_.steps().count(4);
  unions_.emplace_back(a, b);
  return tree_.size() + static_cast<int>(unions_.size()) - 1;
}

Inherited Inheritance::either(const Inherited& a, const Inherited& b) {
  return {computer_.joined(a.style, b.style),
          unite(a.width, b.width),
          unite(a.height, b.height),
          either(a.fill, b.fill),
          either(a.stroke, b.stroke),
          either(a.marker_start, b.marker_start),
          either(a.marker_mid, b.marker_mid),
          either(a.marker_end, b.marker_end),
          a.stroke_by_box || b.stroke_by_box,
          a.effect_by_box || b.effect_by_box,
          a.is_used_as_clip || b.is_used_as_clip};
}

ResourceSet Inheritance::resources(ElementId id, std::string_view property, std::string_view kind,
                                   ResourceSet inherited) {
  const Possible possible = styles_.possible(id, property);
  ResourceSet set = possible.unset ? inherited : no_element;
  for (const std::string_view value : possible.values) {
    for (const std::string_view url : urls_in(value)) {
      const ElementId target = tree_.target(url);
      if (target != no_element && tree_[target].is(kind)) set = either(set, target);
      // A marker in another file is drawn all the same. The root stands in for it: it is no
      // resource, so nothing flows to it.
      if (kind == "marker" && !url.starts_with('#')) set = either(set, 0);
    }
  }
  return set;
}

void Inheritance::enter_boxes(ElementId id, Inherited& state) const {
  const auto refers_to_boxed = [&](const Possible& possible) {
    for (const std::string_view value : possible.values) {
      if (value.starts_with("context-")) return true;
      for (const std::string_view url : urls_in(value))
        if (const ElementId target = tree_.target(url); target > 0 && is_boxed(tree_, target))
          return true;
    }
    return false;
  };
  const Possible stroke = styles_.possible(id, "stroke");
  state.stroke_by_box = (stroke.unset && state.stroke_by_box) || refers_to_boxed(stroke);
  for (const std::string_view effect : {"filter", "mask", "clip-path"})
    state.effect_by_box = state.effect_by_box || refers_to_boxed(styles_.possible(id, effect));
}

Inherited Inheritance::entered(ElementId id, ElementId from, const Inherited& outside) {
  Inherited state = outside;
  if (tree_[id].is("use") && tree_[tree_[id].parent].is("clipPath")) state.is_used_as_clip = true;
  state.style = computer_.computed(id, outside.style, basis(outside, Axis::diagonal));
  enter_viewport(id, from, state);
  if (has_boxed_resource_) enter_boxes(id, state);
  state.effect_by_box = state.effect_by_box || has_box_effect(state.style);
  if (has_pattern_) {
    state.fill = resources(id, "fill", "pattern", outside.fill);
    state.stroke = resources(id, "stroke", "pattern", outside.stroke);
  }
  if (!styles_.affects(id) && ranges::none_of(tree_.attributes(id), [](const Attribute& each) {
        return each.name.starts_with("marker");
      }))
    return state;
  state.marker_start = resources(id, "marker-start", "marker", outside.marker_start);
  state.marker_mid = resources(id, "marker-mid", "marker", outside.marker_mid);
  state.marker_end = resources(id, "marker-end", "marker", outside.marker_end);
  return state;
}

}  // namespace CONIFY_NAMESPACE
