#include "svg/resolve/inheritance.hpp"

#include "support/ranges.hpp"
#include "support/scanner.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void include(std::optional<Range>& all, Range one) { all = all ? unite(*all, one) : one; }

// The size in "italic 700 12px/1.5 serif": the first length with a unit.
std::string_view size_in_font(std::string_view shorthand) {
  for (const std::string_view word : words(shorthand)) {
    const std::string_view size = word.substr(0, word.find('/'));
    if (!size.empty() && !is_digit(size.back()) && parse_length(size, {})) return size;
  }
  return "medium";
}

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

}  // namespace

Inheritance::Inheritance(const Tree& tree, const Styles& styles) : tree_(tree), styles_(styles) {
  for (ElementId id = 0; id < tree.size(); ++id)
    has_boxed_resource_ = has_boxed_resource_ || is_boxed(tree, id);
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
  return {percent, state.font_size, root_.font_size, unite(root_.width, root_.height)};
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

Range Inheritance::font_size(ElementId id, const Inherited& outside) const {
  Possible sizes = styles_.possible(id, "font-size");
  for (const std::string_view font : styles_.declared(id, "font")) {
    if (lowercase(font) == "inherit") continue;
    sizes.values.push_back(size_in_font(font));
    sizes.unset = sizes.unset && styles_.possible(id, "font").unset;
  }
  std::optional<Range> all;
  if (sizes.unset) all = outside.font_size;
  LengthBasis relative = basis(outside, Axis::horizontal);
  relative.percent = outside.font_size;
  // Keywords such as `large` are up to the viewer.
  const Range keyword{0, std::max(48.0, 1.2 * outside.font_size.high)};
  for (const std::string_view value : sizes.values)
    include(all, parse_length(value, relative).value_or(keyword));
  return all.value_or(outside.font_size);
}

ResourceSet Inheritance::either(ResourceSet a, ResourceSet b) {
  if (a == b || b == no_element) return a;
  if (a == no_element) return b;
  styles_.steps().count(4);
  unions_.emplace_back(a, b);
  return tree_.size() + static_cast<int>(unions_.size()) - 1;
}

Inherited Inheritance::either(const Inherited& a, const Inherited& b) {
  return {unite(a.font_size, b.font_size),
          unite(a.stroke_width, b.stroke_width),
          unite(a.width, b.width),
          unite(a.height, b.height),
          either(a.fill, b.fill),
          either(a.stroke, b.stroke),
          either(a.marker_start, b.marker_start),
          either(a.marker_mid, b.marker_mid),
          either(a.marker_end, b.marker_end),
          common_paint(a.paint, b.paint),
          a.unscaled_stroke || b.unscaled_stroke,
          unite(a.mitre_limit, b.mitre_limit),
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

void Inheritance::enter_stroke(ElementId id, Inherited& state) const {
  const Possible effects = styles_.possible(id, "vector-effect");
  state.unscaled_stroke =
      (effects.unset && state.unscaled_stroke) ||
      ranges::any_of(effects.values, [](auto value) { return value != "none"; });

  const Possible widths = styles_.possible(id, "stroke-width");
  std::optional<Range> width;
  if (widths.unset) width = state.stroke_width;
  for (const std::string_view value : widths.values)
    include(width, parse_length(value, basis(state, Axis::diagonal))
                       .value_or(unite(state.stroke_width, exactly(1))));
  state.stroke_width = width.value_or(state.stroke_width);

  const Possible limits = styles_.possible(id, "stroke-miterlimit");
  std::optional<Range> limit;
  if (limits.unset) limit = state.mitre_limit;
  for (const std::string_view value : limits.values) {
    const auto number = parse_number(value);
    include(limit, number >= 1 ? exactly(number.value_or(1)) : Range{1, infinity});
  }
  state.mitre_limit = limit.value_or(state.mitre_limit);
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
  // Most shapes set nothing but their geometry and a plain colour.
  const ShapeKind* kind = shape_kind(tree_[id]);
  if (kind != nullptr && !styles_.affects(id) &&
      ranges::all_of(tree_.attributes(id), [&](const Attribute& each) {
        return kind->has_geometry(each.name) ||
               (each.name == "fill" && outside.fill == no_element && each.value.starts_with('#') &&
                outside.paint.filled == true);
      })) {
    if (const Attribute* fill = tree_.find(id, "fill")) state.paint.fill = fill->value;
    return state;
  }
  if (styles_.affects(id) || ranges::any_of(tree_.attributes(id), [](const Attribute& each) {
        return is_paint_attribute(each.name);
      }))
    state.paint = entered_paint(styles_, id, outside.paint);
  state.font_size = font_size(id, outside);
  enter_viewport(id, from, state);
  if (styles_.affects(id) || ranges::any_of(tree_.attributes(id), [](const Attribute& each) {
        return each.name.starts_with("stroke") || each.name == "vector-effect";
      }))
    enter_stroke(id, state);
  if (has_boxed_resource_) enter_boxes(id, state);
  state.fill = resources(id, "fill", "pattern", outside.fill);
  state.stroke = resources(id, "stroke", "pattern", outside.stroke);
  state.marker_start = resources(id, "marker-start", "marker", outside.marker_start);
  state.marker_mid = resources(id, "marker-mid", "marker", outside.marker_mid);
  state.marker_end = resources(id, "marker-end", "marker", outside.marker_end);
  return state;
}

}  // namespace CONIFY_NAMESPACE
