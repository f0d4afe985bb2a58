// A value that changes the picture is applied or refused, and never passed over.
#pragma once

#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// What a drawing is read for: its areas of flat colour, or just the outlines of its shapes.
enum class Wanted { colours, outlines };

// One place where an element is drawn.
struct DrawnElement {
  const Resolved& document;
  ElementId id;
  const Inherited& state;  // there, and not over all its uses
  Wanted wanted = Wanted::colours;

  // These throw an Error that names the element, where the value at rest cannot be known.
  const Computed& operator[](Property property) const;
  void require_known(Property property) const { (*this)[property]; }
  double exactly_known(Range length, std::string_view text) const;
  // Nothing if the text is no length.
  std::optional<double> length(std::string_view text, Axis axis) const;

  [[noreturn]] void refuse(std::string_view reason) const;
};

[[noreturn]] void cannot_flatten(const Tree& tree, ElementId id, std::string_view reason);

}  // namespace CONIFY_NAMESPACE
