// A document as the outlines that it draws, for a writer that has no references or styles.
#pragma once

#include "stream/source.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

struct DrawnChoice {
  std::vector<bool> selected;  // by element
  double tolerance;            // in the root's units
  bool is_default_tolerance, outlines_strokes;
};

// One outline for each place where a shape is drawn. It refers to the document.
std::unique_ptr<Source> drawn_source(const Resolved& document, const DrawnChoice& choice);

}  // namespace CONIFY_NAMESPACE
