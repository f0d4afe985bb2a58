// The border of what an arrangement paints, as simple closed polygons.
#pragma once

#include "regions/arrangement.hpp"

namespace conify::regions {

// Which winding numbers are painted.
enum class Winding { nonzero, odd, positive, negative, above_one, neither_zero_nor_one };

// A bundle with paint on just one side.
struct Border {
  Point a, b;
  const Bundle* bundle;
};

using Loop = std::vector<Border>;

// Each has the paint on its left, and passes no point twice. One that is nowhere wider than
// `thinnest` is left out.
std::vector<Loop> border_loops(const Arrangement& arrangement, Winding painted, double thinnest);

}  // namespace conify::regions
