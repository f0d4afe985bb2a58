#include "svg/flat/refusal.hpp"

#include "support/format.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {

void cannot_flatten(const Tree& tree, ElementId id, std::string_view reason) {
  throw Error(diagnostic_at(tree, id, Code::cannot_flatten,
                            fmt::format("cannot be flattened: {}", reason)));
}

void DrawnElement::refuse(std::string_view reason) const {
  if (wanted == Wanted::colours) cannot_flatten(document.tree, id, reason);
  throw Error(diagnostic_at(document.tree, id, Code::cannot_flatten,
                            fmt::format("its outline is not known: {}", reason)));
}

const Computed& DrawnElement::operator[](Property property) const {
  const Computed& value = state.style[property];
  const std::string_view name = row_of(property).name;
  if (value.doubt.is_unknown)
    refuse(fmt::format("its {} depends on a rule of CSS that conify cannot evaluate", name));
  if (value.get<Unread>() != nullptr)
    refuse(fmt::format("conify cannot work out its {}{}", name,
                       value.text.empty() ? "" : ' ' + in_quotes(value.text)));
  return value;
}

double DrawnElement::exactly_known(Range length, std::string_view text) const {
  if (!length.is_exact())
    refuse(fmt::format("the length {} depends on the viewer", in_quotes(text)));
  return length.low;
}

std::optional<double> DrawnElement::length(std::string_view text, Axis axis) const {
  const auto range = parse_length(text, document.inheritance.basis(state, axis));
  return range ? std::optional(exactly_known(*range, text)) : std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
