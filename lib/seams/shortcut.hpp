// Most icons have nothing to tie. Finding that out here takes a fifth of the time of a mesh.
#pragma once

#include "seams/constraints.hpp"

namespace conify::seams {

// For a fit that keeps nodes: whether rounding moves no node, and no node occurs twice.
bool has_only_round_and_single_nodes(std::span<const MeshShape> shapes);

}  // namespace conify::seams
