// Lambda is not linear in the points of a glyph: a bowl may end elsewhere in the bold than in the
// thin. So a glyph gets further masters where a blend would miss what lambda does there.
#pragma once

#include "font/variable/source_glyph.hpp"
#include "lambda/bowl_plan.hpp"

namespace CONIFY_NAMESPACE {

// Adds to regions that are in the order of master_regions(), and keeps that order. Returns false if
// the design space is too large to probe, or would take more than `most` masters.
bool add_further_masters(std::vector<Region>& regions, const SourceGlyph& glyph,
                         std::span<const LambdaChange> changes, double slack, std::size_t most);

}  // namespace CONIFY_NAMESPACE
