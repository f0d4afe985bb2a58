#include "svg/resolve/layout.hpp"

#include "outline/contours.hpp"
#include "support/scanner.hpp"
#include "svg/resolve/shapes.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The most that an animateTransform magnifies by itself.
double animated_magnification(const Tree& tree, ElementId animation) {
  const std::string type(tree.value(animation, "type"));
  if (type != "scale" && !type.starts_with("skew")) return 1;
  const auto largest = [&](std::string_view key) {
    double most = 0;
    for (const std::string_view value : split(tree.value(animation, key), ';'))
      if (const auto matrix = parse_transform(type + "(" + std::string(value) + ")"))
        most = std::max(most, magnification(*matrix));
    return most;
  };
  const double once = std::max({largest("values"), largest("to"), largest("from") + largest("by")});
  if (tree.value(animation, "accumulate") != "sum") return once;
  const std::string_view repeats = tree.value(animation, "repeatCount");
  return once * (repeats.empty() ? 1 : parse_number(repeats).value_or(infinity));
}

Point position(const Resolved& document, ElementId id, const Inherited& state) {
  const auto along = [&](std::string_view name, Axis axis) {
    const Inheritance& inheritance = document.inheritance;
    const double value =
        inheritance.length(id, name, inheritance.basis(state, axis)).value_or(Range{}).high;
    return std::isfinite(value) ? value : 0;
  };
  return {along("x", Axis::horizontal), along("y", Axis::vertical)};
}

Affine viewport_matrix(const Resolved& document, ElementId id, ElementId from) {
  const Inherited& outside = document.inheritance[from];
  const auto [width, height] = document.inheritance.viewport(id, from, outside);
  std::optional<Affine> largest;
  for (const Box& view : document.inheritance.view_boxes(id)) {
    const Affine fit = fit_view_box(view, {width.high, height.high},
                                    document.tree.value(id, "preserveAspectRatio"));
    if (!largest || magnification(fit) > magnification(*largest)) largest = fit;
  }
  return translation(position(document, id, outside)) * largest.value_or(Affine{});
}

Box own_box(const Resolved& document, ElementId id) {
  const Tree& tree = document.tree;
  const Inheritance& inheritance = document.inheritance;
  const Inherited& state = inheritance[id];
  const ShapeKind* kind = shape_kind(tree[id]);
  Box box;
  if (kind != nullptr) box = bounds(read_shape(tree, inheritance, id, state).contours);
  // CSS and animation may make a shape larger than its attributes say.
  const auto side = [&](std::string_view name, Axis axis) {
    return inheritance.length(id, name, inheritance.basis(state, axis)).value_or(Range{}).high;
  };
  Point extent;
  if (tree[id].is("rect") || tree[id].is("image") || tree[id].is("foreignObject"))
    extent = {side("width", Axis::horizontal), side("height", Axis::vertical)};
  if (tree[id].is("circle") || tree[id].is("ellipse"))
    extent = 2 * Point{std::max(side("r", Axis::diagonal), side("rx", Axis::horizontal)),
                       std::max(side("r", Axis::diagonal), side("ry", Axis::vertical))};
  if (tree[id].is("text") || tree[id].is("tspan")) {
    const TagSpan span = tree[id].span;
    const double letters =
        span.content_end > 0 ? static_cast<double>(span.content_end - span.content_begin) : 0;
    extent = {std::min(letters * state.font_size().high, 4 * state.width.high),
              2 * state.font_size().high};
  }
  if (extent == Point{}) return box;
  const Point corner = is_empty(box) ? position(document, id, state) : box.min;
  return unite(unite(box, corner), corner + extent);
}

}  // namespace

Placement own_transform(const Resolved& document, ElementId id, std::string_view attribute) {
  const Tree& tree = document.tree;
  const Styles& styles = document.styles;
  if (tree.find(id, attribute) == nullptr && !styles.affects(id)) return {};
  const std::string_view text = tree.value(id, attribute);
  const auto parsed = parse_transform(text);
  Placement own{parsed.value_or(Affine{}), std::nullopt};
  const auto raise = [&](double factor, bool replaces) {
    const double base = own.bound.value_or(magnification(own.matrix));
    own.bound = replaces ? std::max(base, factor) : std::max(base, 1.0) * std::max(factor, 1.0);
  };
  // Renderers ignore a transform with an error, but some accept CSS's spelling here.
  if (!parsed && std::isfinite(css_magnification(text))) raise(css_magnification(text), true);
  if (const Attribute* given = tree.find(id, attribute); given != nullptr && !given->known)
    raise(infinity, true);
  for (const std::string_view value : styles.declared(id, "transform"))
    raise(css_magnification(value), true);
  for (const std::string_view value : styles.animated(id, attribute))
    if (const auto set = parse_transform(value)) raise(magnification(*set), true);
  for (const std::string_view property : {"scale", "zoom"})
    for (const std::string_view value : styles.declared(id, property))
      if (!is_one_of(value, {"none", "normal", "initial", "unset"}))
        raise(css_magnification("scale(" + std::string(value) + ")"), false);
  for (const ElementId animation : styles.animations(id))
    if (tree[animation].is("animateTransform"))
      raise(animated_magnification(tree, animation), false);
  return own;
}

Placement placement(const Resolved& document, ElementId id, ElementId from) {
  const Tree& tree = document.tree;
  Placement result = own_transform(document, id, "transform");
  if (tree[from].is("use"))
    result.matrix =
        translation(position(document, from, document.inheritance[from])) * result.matrix;
  if (tree[id].is("svg") || tree[id].is("symbol")) {
    const Affine viewport = viewport_matrix(document, id, from);
    result.matrix = result.matrix * viewport;
    if (result.bound) *result.bound *= magnification(viewport);
  }
  return result;
}

std::vector<Box> bounding_boxes(const Resolved& document) {
  const std::vector<int>& order = document.inheritance.order();
  std::vector<Box> boxes(document.tree.size());
  for (std::size_t i = order.size(); i-- > 0;) {
    const ElementId id = order[i];
    Box box = own_box(document, id);
    for (const ElementId part : document.inheritance.graph().edges(id)) {
      if (is_empty(boxes[part])) continue;
      const Placement placed = placement(document, part, id);
      box = unite(box, transformed(placed.matrix, boxes[part]));
      if (placed.bound && std::isfinite(*placed.bound))
        box = unite(box, transformed(scaling(*placed.bound, *placed.bound), boxes[part]));
    }
    boxes[id] = box;
  }
  return boxes;
}

}  // namespace CONIFY_NAMESPACE
