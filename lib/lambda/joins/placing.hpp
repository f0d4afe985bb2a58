// Draws a figure at its current factors. Junctions slide with their guides. An edge takes up the
// move of one end if it can, and else pushes its other end along.
#pragma once

#include "lambda/joins/junctions.hpp"
#include "support/groups.hpp"

namespace conify::joins {

struct Placing {
  // By junction: the guides that have moved it, or none.
  std::vector<std::array<EdgeId, 2>> causes;
  std::vector<bool> is_moved;  // by edge: it is more than its own bowl under its own factor
  std::vector<EdgeId> broken;  // those that could not follow their ends in the last placing
};

// By path: those of one group may move each other.
Groups placed_together(const Figure& figure, const Junctions& junctions);

// Sets `now` of their edges, and `has_changed` of all paths. They are whole groups, in order.
void place_paths(Figure& figure, const Junctions& junctions, std::span<const std::size_t> paths,
                 Placing& placed);

}  // namespace conify::joins
