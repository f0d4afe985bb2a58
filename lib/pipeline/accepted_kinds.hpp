// Turning curves into the kinds that a pass or a writer accepts: exactly where an accepted kind can
// hold the curve, and else within a limit.
#pragma once

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// Returns the error. Lines are always accepted.
double convert_to_kinds(Outline& outline, unsigned accepts, double limit);

// The step that does this before a pass.
Pass conversion_for(const Pass& pass);

}  // namespace CONIFY_NAMESPACE
