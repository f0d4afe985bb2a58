// Draws a figure at its current factors. Junctions slide with their guides. An edge takes up the
// move of one end if it can, and else pushes its other end along.
#pragma once

#include "lambda/joins/junctions.hpp"

namespace conify::joins {

struct Placed {
  // By junction: the guides that have moved it, or none.
  std::vector<std::array<EdgeId, 2>> causes;
  std::vector<bool> is_moved;  // by edge: it is more than its own bowl under its own factor
  std::vector<EdgeId> broken;  // those that could not follow their ends
};

// Sets each edge's `now`, and each path's `has_changed`.
Placed place_edges(Figure& figure, const Junctions& junctions);

}  // namespace conify::joins
