// Merging reshaped bowls and strokes into contours like the old ones.
#pragma once

#include "lambda/bridges/crossings.hpp"

namespace conify::bridges {

// The first bridge whose gap runs into another, if any does.
std::optional<std::size_t> tangled_gap(std::span<const Gap> gaps);

using Loops = std::vector<std::vector<Segment>>;

// What is left of the reshaped parts. `gaps` are by bridge, and not tangled.
Loops loops_of(std::span<const Contour> contours, std::span<const Gap> gaps);

// The contours come in the order of the rings, and their segments have the origins of those.
// `sliver` is as for rebuild_contour().
std::vector<Contour> merged(Loops loops, std::span<const Gap> gaps, const Unmerged& parts,
                            const Rings& rings, std::span<const Bridge> bridges, double sliver);

}  // namespace conify::bridges
