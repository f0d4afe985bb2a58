// The border of what an arrangement paints, as simple closed polygons.
#pragma once

#include "regions/painting.hpp"

namespace conify::regions {

// A bundle with paint on just one side.
struct Border {
  Point a, b;
  const Bundle* bundle;
};

using Loop = std::vector<Border>;

// Each has the paint on its left, and passes no point twice. One that is nowhere wider than
// `thinnest` is left out.
std::vector<Loop> border_loops(const Arrangement& arrangement, const Sides& painted,
                               double thinnest);

}  // namespace conify::regions
