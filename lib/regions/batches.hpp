// Contours whose boxes are apart have no bearing on each other. So a large drawing is worked on in
// batches, each of which needs memory only for a while.
#pragma once

#include <span>
#include <vector>

#include "conify/outline.hpp"

namespace conify::regions {

// One sweep of this many segments takes about 15 MB. Many more would miss the processor's cache.
constexpr std::size_t most_in_a_sweep = 20'000;

using ContourList = std::vector<const Contour*>;

ContourList listed(std::span<const Contour> contours);

// Indices into the list, ascending in each batch. Batches are further apart than `reach`.
std::vector<std::vector<std::size_t>> batches_of(const ContourList& contours, double reach);
std::vector<ContourList> in_batches(std::span<const Contour> contours, double reach);

}  // namespace conify::regions
