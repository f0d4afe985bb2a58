// Where an element lies in the one that draws it.
#pragma once

#include "svg/resolve/inheritance.hpp"

namespace CONIFY_NAMESPACE {

// From an element's user space to that of its parent or `use`. Where CSS or animation has a say,
// only a bound on the magnification is known, and `matrix` is what the attributes alone give.
struct Placement {
  Affine matrix;
  std::optional<double> bound;
};

// The parts of a document that are resolved before sizes are.
struct Resolved {
  const Tree& tree;
  const Styles& styles;
  const Inheritance& inheritance;
};

inline bool shows_overflow(const Computed& overflow) {
  return overflow.is("visible") || overflow.is("auto");
}

// `attribute` is transform, or patternTransform.
Placement own_transform(const Resolved& document, ElementId id, std::string_view attribute);

// With the viewport of an svg or symbol, and the offset of a `use`.
Placement placement(const Resolved& document, ElementId id, ElementId from);

// Each element's bounding box in its user space. That of text is an estimate from above.
std::vector<Box> bounding_boxes(const Resolved& document);

}  // namespace CONIFY_NAMESPACE
