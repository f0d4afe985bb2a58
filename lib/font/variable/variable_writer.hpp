// Writing a variable TrueType font whose masters have gone through the passes together.
//
// 1. master_space.hpp orders a glyph's regions, so that none counts at the peak of an earlier one.
//    further_masters.hpp adds a master between them where lambda is not linear.
// 2. lambda/masters/axis.hpp copies each master for each stop of the axis that the glyph needs.
// 3. lambda/masters/aligned_reshaping.hpp lets each master find its own bowls and take its own
//    form, and cuts all into the same pieces.
// 4. fit/masters/run_fit.hpp makes each run between nodes one spline, with the least count that
//    holds in every master.
// 5. fit/masters/delta_rounding.hpp rounds. A master stores whole deltas on top of shares of
//    earlier ones, so each point has a grid of its own. The proof follows the rounding.
#pragma once

#include "font/read/font_source.hpp"
#include "font/truetype/writer.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// Else the font is static, or its outlines and their variations can be copied.
bool needs_new_variations(const Basis& basis, const Job& job);

Conversion write_variable_font(const FontSource& chosen, const Basis& basis, const Job& job,
                               double tolerance);

}  // namespace CONIFY_NAMESPACE
