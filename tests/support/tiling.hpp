// Regions that fill a square without a gap, as those of a map do.
#pragma once

#include "support/helpers.hpp"

namespace conify::test {

// The path data of side x side regions in 0..100. Their borders are noisy polylines, smooth cubics,
// arcs and lines. Each region starts at any of its corners and runs either way.
std::vector<std::string> random_tiling(Random& random, int side);

// The segments inside the square that no other segment repeats, in either direction, to 1e-7.
int unshared_segments(const Contours& contours);

// Those of every path of a document.
Contours all_contours(const std::string& document);

}  // namespace conify::test
