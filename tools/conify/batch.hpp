#pragma once

#include "plan.hpp"
#include "report.hpp"

namespace cli {

// Converts and writes each job. One that fails is reported, and the others go on.
void run_batch(const Arguments& arguments, const Plan& plan, Report& report);

}  // namespace cli
