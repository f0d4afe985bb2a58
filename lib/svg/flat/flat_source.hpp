// A document as just what it paints.
#pragma once

#include "pipeline/plan.hpp"
#include "stream/source.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

struct FlatTolerance {
  double in_root;                  // in the root's units
  std::optional<Tolerance> given;  // by the user; for a symbol it counts in that one's viewBox
};

// One outline for each run of one colour, once the plan has run up to its last fits on each shape.
// It refers to the document.
std::unique_ptr<Source> flat_source(const Resolved& document, const FlatTolerance& tolerance,
                                    const PassPlan& plan, unsigned threads);

}  // namespace CONIFY_NAMESPACE
