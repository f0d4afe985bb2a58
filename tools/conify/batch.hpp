#pragma once

#include <conify/preview.hpp>

#include "plan.hpp"
#include "report.hpp"

namespace cli {

// Converts and writes one. It throws nothing.
FileOutcome run_job(const Arguments& arguments, const Plan& plan, const FileJob& job,
                    const conify::Options& options, conify::Preview* preview);

// Converts and writes each job. One that fails is reported, and the others go on. A preview is
// shown the font that the first job writes.
void run_batch(const Arguments& arguments, const Plan& plan, Report& report,
               std::optional<conify::Preview>& preview);

// The page for --preview; nothing if no input converts. It must be made before --in-place has
// replaced the inputs.
std::optional<conify::Preview> make_preview(const Arguments& arguments, const Plan& plan);

}  // namespace cli
