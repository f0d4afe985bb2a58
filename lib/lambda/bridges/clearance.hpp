// A stroke is reshaped apart from the bowls, so it may run into one that it did not touch.
#pragma once

#include "lambda/bridges/merging.hpp"

namespace conify::bridges {

// The bridge of a stroke that has closed its gap to the rest of the glyph, if any has. `size` is
// that of a letter.
std::optional<std::size_t> crowded_bridge(const Unmerged& parts, const Loops& now,
                                          std::span<const Bridge> bridges,
                                          std::span<const Gap> gaps, double size);

}  // namespace conify::bridges
