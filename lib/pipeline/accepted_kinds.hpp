#pragma once

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// The step that runs before a pass to convert the segment kinds that it does not accept: exactly
// where an accepted kind can hold the curve, and else within the tolerance.
Pass conversion_for(const Pass& pass);

}  // namespace CONIFY_NAMESPACE
