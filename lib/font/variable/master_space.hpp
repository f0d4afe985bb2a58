// Where a glyph's masters lie, and how they add up.
#pragma once

#include <optional>

#include "fit/masters/delta_rounding.hpp"
#include "font/variable/region.hpp"

namespace CONIFY_NAMESPACE {

// Regions that can express all that the given ones do. The first is the default, and none counts at
// the peak of an earlier one, so the deltas of each follow from those before. Nothing if that takes
// too many, or if the variation jumps.
std::optional<std::vector<Region>> master_regions(std::vector<Region> given, std::size_t axes);

// The regions are in such an order.
DeltaGrid delta_grid_of(std::span<const Region> regions);

}  // namespace CONIFY_NAMESPACE
