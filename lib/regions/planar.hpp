// From polygons that cross to edges that meet only at their ends.
#pragma once

#include "regions/polygons.hpp"

namespace conify::regions {

// The edges in their order, cut wherever they meet. Those that come within `weld` of each other
// get the very same ends.
std::vector<GridEdge> planar_edges(const Polygons& polygons, double weld);

}  // namespace conify::regions
