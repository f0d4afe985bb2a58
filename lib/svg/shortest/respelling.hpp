// The shortest commands for curves whose numbers are settled, as those of a seam are. What is left
// to choose is whether each is relative, and Viterbi's algorithm does that.
#pragma once

#include "svg/shortest/commands.hpp"

namespace conify::shortest {

// How far relative steps may take a browser's pen. With 0, it has to find the very float.
struct Drifts {
  double start, inside, end;
};

// The contour's numbers lie on the grid. Unless `moves`, it starts at the pen.
std::vector<Command> respelled(const PenState& pen, const Contour& contour, bool moves,
                               const Grid& grid, const Drifts& drifts);

}  // namespace conify::shortest
