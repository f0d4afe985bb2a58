#include "svg/flat/filters.hpp"

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Whether a colour matrix inverts. Nothing unless it does just that, or nothing.
std::optional<bool> matrix_inverts(const Tree& tree, ElementId id) {
  if (!is_one_of(tree.value(id, "type"), {"", "matrix"})) return std::nullopt;
  const auto values = parse_numbers(tree.value(id, "values"));
  for (const double k : {1, -1}) {
    const double add = k < 0 ? 1 : 0;
    if (values ==
        std::vector<double>{k, 0, 0, 0, add, 0, k, 0, 0, add, 0, 0, k, 0, add, 0, 0, 0, 1, 0})
      return k < 0;
  }
  return std::nullopt;
}

}  // namespace

// The steps are a colour matrix, a flood with the content blended over it, or the one after the
// other.
std::optional<FlatFilter> read_flat_filter(const Resolved& document, ElementId filter) {
  const Tree& tree = document.tree;
  std::vector<ElementId> steps;
  bool has_subregion = false;
  tree.for_each_child(filter, [&](ElementId id) {
    steps.push_back(id);
    for (const std::string_view name : {"x", "y", "width", "height"})
      has_subregion = has_subregion || tree.find(id, name) != nullptr;
  });
  if (steps.empty() || has_subregion) return std::nullopt;
  FlatFilter flat;
  std::string_view content = "SourceGraphic";
  if (tree[steps[0]].is("feColorMatrix")) {
    const auto inverts = matrix_inverts(tree, steps[0]);
    if (!inverts || !is_one_of(tree.value(steps[0], "in"), {"", content})) return std::nullopt;
    flat.inverts = *inverts;
    content = tree.value(steps[0], "result");
    steps.erase(steps.begin());
  }
  if (steps.empty()) return flat;
  const ElementId flood = steps[0], blend = steps.back();
  if (steps.size() != 2 || !tree[flood].is("feFlood") || !tree[blend].is("feBlend") ||
      !is_one_of(tree.value(blend, "mode"), {"", "normal"}) || content.empty() ||
      tree.value(blend, "in") != content ||
      !is_one_of(tree.value(blend, "in2"), {"", tree.value(flood, "result")}))
    return std::nullopt;
  flat.backdrop = colour_with_opacity({document, flood, document.inheritance[flood]},
                                      Property::flood_color, Property::flood_opacity);
  return flat;
}

bool paints_by_itself(const Resolved& document, ElementId filter) {
  const Tree& tree = document.tree;
  for (ElementId id = filter + 1; id < tree[filter].end; ++id) {
    const std::string_view name = tree[id].name;
    // The last number of a colour matrix is added to the alpha.
    const auto numbers = parse_numbers(tree.value(id, name == "feComposite" ? "k4" : "values"));
    if (is_one_of(name, {"feTurbulence", "feImage", "feFuncA"}) || name.ends_with("Lighting") ||
        (name == "feFlood" &&
         document.inheritance[id].style[Property::flood_opacity].bounds.units.high > 0) ||
        (numbers && !numbers->empty() && numbers->back() > 0))
      return true;
  }
  return !tree.link(filter).empty();
}

}  // namespace CONIFY_NAMESPACE
