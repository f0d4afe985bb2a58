#include "svg/flat/placing.hpp"

namespace CONIFY_NAMESPACE {
namespace {

double length_along(const DrawnElement& element, const Length& length, Axis axis,
                    std::string_view text) {
  const Range whole = element.document.inheritance.basis(element.state, axis).percent;
  return element.exactly_known(length.resolved(whole), text);
}

}  // namespace

Affine transform_at_rest(const DrawnElement& element) {
  // Each is refused unless it is off.
  for (const Property other : {Property::translate, Property::rotate, Property::scale,
                               Property::zoom, Property::offset_path})
    if (element[other].get<Reference>() != nullptr) element.refuse("it moves along a path");
  const Affine map = *element[Property::transform].get<Affine>();
  if (map == translation({map.e, map.f})) return map;
  if (!element[Property::transform_box].is("view-box"))
    element.refuse("conify does not read its transform-box");
  const Computed& origin = element[Property::transform_origin];
  const auto& sides = *origin.get<std::vector<Length>>();
  const Point pivot{length_along(element, sides[0], Axis::horizontal, origin.text),
                    length_along(element, sides[1], Axis::vertical, origin.text)};
  return translation(pivot) * map * translation(-pivot);
}

Point position_at_rest(const DrawnElement& element) {
  const auto along = [&](Property property, Axis axis) {
    const Computed& styled = element[property];
    if (styled.is_set) return length_along(element, *styled.get<Length>(), axis, styled.text);
    return element.length(element.document.tree.value(element.id, row_of(property).name), axis)
        .value_or(0);
  };
  return {along(Property::x, Axis::horizontal), along(Property::y, Axis::vertical)};
}

Box effect_region(const DrawnElement& user, ElementId effect, const Affine& box) {
  const Tree& tree = user.document.tree;
  const bool is_boxed =
      tree.value(effect, tree[effect].is("mask") ? "maskUnits" : "filterUnits") != "userSpaceOnUse";
  const auto side = [&](std::string_view name, Axis axis, std::string_view initial) {
    const std::string_view own = tree.value(effect, name);
    const std::string_view text = parse_length(own, {}) ? own : initial;
    return is_boxed ? parse_length(text, {exactly(1), {}, {}, {}}).value_or(Range()).low
                    : user.length(text, axis).value_or(0);
  };
  const Point corner{side("x", Axis::horizontal, "-10%"), side("y", Axis::vertical, "-10%")};
  const Point extent{std::max(side("width", Axis::horizontal, "120%"), 0.0),
                     std::max(side("height", Axis::vertical, "120%"), 0.0)};
  const Box region{corner, corner + extent};
  return is_boxed ? transformed(box, region) : region;
}

}  // namespace CONIFY_NAMESPACE
