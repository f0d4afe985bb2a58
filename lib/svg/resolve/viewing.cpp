#include "svg/resolve/viewing.hpp"

#include <array>

#include "outline/tolerance.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr double unseen_pixels = 0.125;
// A root without a size fills a window. In one this large, both bounds on the error are the same.
constexpr double window = unseen_pixels / (default_drawing_percent / 100);

bool is_fixed(Range side) { return side.low > 0 && std::isfinite(side.high); }

std::optional<double> fixed_side(const Resolved& document, Axis axis) {
  const Inheritance& inheritance = document.inheritance;
  const auto given = inheritance.length(0, axis == Axis::horizontal ? "width" : "height",
                                        inheritance.basis({}, axis));
  return given && is_fixed(*given) ? std::optional(given->high) : std::nullopt;
}

Point pixel_size(const Resolved& document, const Box& view, std::string_view aspect) {
  const auto width = fixed_side(document, Axis::horizontal),
             height = fixed_side(document, Axis::vertical);
  // Where the shape is kept, one side that is given decides.
  const bool meets = !contains(aspect, "none") && !contains(aspect, "slice");
  const double open = meets && (width || height) ? infinity : window;
  const Affine fit = fit_view_box(view, {width.value_or(open), height.value_or(open)}, aspect);
  return {1 / fit.a, 1 / fit.d};
}

}  // namespace

Box view_of(const Resolved& document) {
  if (const auto view = parse_view_box(document.tree.value(0, "viewBox"))) return *view;
  const Inherited& root = document.inheritance[0];
  if (!is_fixed(root.width) || !is_fixed(root.height)) return {};
  return {{}, {root.width.high, root.height.high}};
}

Point pixel_size(const Resolved& document) {
  const auto view = parse_view_box(document.tree.value(0, "viewBox"));
  return view ? pixel_size(document, *view, document.tree.value(0, "preserveAspectRatio"))
              : Point{1, 1};
}

Affine to_own_pixels(const Resolved& document) {
  const auto view = parse_view_box(document.tree.value(0, "viewBox"));
  if (!view) return {};
  const auto width = fixed_side(document, Axis::horizontal),
             height = fixed_side(document, Axis::vertical);
  const Point sides = size(*view);
  const double scale = width ? *width / sides.x : height ? *height / sides.y : 1;
  return fit_view_box(*view, {width.value_or(scale * sides.x), height.value_or(scale * sides.y)},
                      document.tree.value(0, "preserveAspectRatio"));
}

bool is_in_own_pixels(const Resolved& document) {
  return document.tree.find(0, "viewBox") == nullptr ||
         (fixed_side(document, Axis::horizontal) && to_own_pixels(document) == Affine());
}

double millimetres_per_unit(const Resolved& document) {
  constexpr double millimetres_per_pixel = 25.4 / 96;
  const auto is_physical = [&](std::string_view side) {
    const std::string value = lowercase(trim(document.tree.value(0, side)));
    return ranges::any_of(std::array{"mm", "cm", "q", "in", "pt", "pc"},
                          [&](const char* unit) { return value.ends_with(unit); });
  };
  if (!is_physical("width") && !is_physical("height")) return 0;
  const Affine map = to_own_pixels(document);
  // A drawing that is stretched has no one length for a unit.
  return std::abs(map.a - map.d) <= 1e-6 * map.a ? millimetres_per_pixel * map.a : 0;
}

bool has_crisp_edges(const Tree& tree) {
  if (!contains(tree.text(), "shape-rendering")) return false;
  const std::string text = lowercase(tree.text());
  return contains(text, "crispedges") || contains(text, "optimizespeed");
}

double unseen_error(const Resolved& document, double size, Point own_pixel) {
  const Tree& tree = document.tree;
  const auto bound = [](double side, Point pixel) {
    return std::min(resolve(std::nullopt, default_drawing_percent, side),
                    unseen_pixels * std::min(pixel.x, pixel.y));
  };
  double error = bound(size, own_pixel);
  const auto narrow = [&](ElementId id, const Box& view) {
    const ElementId fitter = tree.find(id, "preserveAspectRatio") != nullptr ? id : 0;
    error = std::min(error,
                     bound(longer_side(view),
                           pixel_size(document, view, tree.value(fitter, "preserveAspectRatio"))));
  };
  for (const std::string_view animated : document.styles.animated(0, "viewBox"))
    if (const auto view = parse_view_box(animated)) narrow(0, *view);
  for (ElementId id = 1; id < tree.size(); ++id)
    if (tree[id].is("view"))
      for (const Box& view : document.inheritance.view_boxes(id)) narrow(id, view);
  return error;
}

}  // namespace CONIFY_NAMESPACE
