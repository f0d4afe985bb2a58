// Lambda is not linear in the points of a glyph: a bowl may end elsewhere in the bold than in the
// thin. So a glyph gets further masters where a blend would miss what lambda does there.
#pragma once

#include "font/variable/redrawing.hpp"
#include "lambda/outline_plan.hpp"

namespace CONIFY_NAMESPACE {

constexpr double noted_miss = 0.01;  // of the em

struct SourceMasters {
  // One each, in the order of master_regions():
  std::vector<Region> regions{};
  std::vector<MasterPlanner> planners{};
  std::vector<Phantoms> phantoms{};
  bool is_sparse = false;  // the design space is too large to probe, or takes too many masters
  bool is_missed = false;  // their blend misses some place by more than `noted_miss`
};

// The masters of the regions, followed by those that the changes need, up to `most` in all.
SourceMasters with_further_masters(const std::vector<Region>& regions, const SourceGlyph& glyph,
                                   std::span<const LambdaChange> changes, double em,
                                   std::size_t most);

// With an axis, each further master is copied for each of its tents, but may be needed at only
// some. Drops those that the blend of the others draws well enough. `is_further` is by master.
void drop_needless_masters(GlyphMasters& masters, const std::vector<bool>& is_further, double em);

}  // namespace CONIFY_NAMESPACE
