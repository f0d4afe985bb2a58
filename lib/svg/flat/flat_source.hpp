// A document as just what it paints.
#pragma once

#include "pipeline/plan.hpp"
#include "stream/source.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// One outline for each run of one colour, once the plan has run up to its last fits on each shape.
// It refers to the document. The tolerance is in the root's units.
std::unique_ptr<Source> flat_source(const Resolved& document, double tolerance,
                                    const PassPlan& plan, unsigned threads);

}  // namespace CONIFY_NAMESPACE
