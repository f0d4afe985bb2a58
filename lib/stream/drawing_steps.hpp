// Runs a plan on a source. Most steps go from outline to outline, and those stream. A drawing step
// has to see all outlines first, as lambda does to keep joins, and as a plugin's survey does.
#pragma once

#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// The steps up to the last drawing step run at once, on all outlines. The transform takes each
// through the rest. It refers to the plan.
Transform passes_on(const Source& source, const PassPlan& plan, unsigned threads = 1);

}  // namespace CONIFY_NAMESPACE
