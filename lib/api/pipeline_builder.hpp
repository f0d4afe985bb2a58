// The one place where options become a list of passes. Their order is:
//
// 1. the passes that are named, up to the fits at their end;
// 2. lambda, outline-strokes and remove-overlaps, as far as their flags ask for them;
// 3. those fits, and then that of --curves.
#pragma once

#include "api/option_table.hpp"

namespace CONIFY_NAMESPACE {

std::vector<PassCall> passes_for(const Request& request);

}  // namespace CONIFY_NAMESPACE
