#pragma once

#include "plan.hpp"
#include "report.hpp"

namespace cli {

// Converts and writes each job. One that fails is reported, and the others go on.
void run_batch(const Arguments& arguments, const Plan& plan, Report& report);

// The page for --preview; nothing if no input converts. It must be made before --in-place has
// replaced the inputs.
std::optional<std::string> make_preview(const Arguments& arguments, const Plan& plan);

}  // namespace cli
