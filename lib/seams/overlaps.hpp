// Contours that run along each other, although one has a node where the other has none.
#pragma once

#include "seams/mesh.hpp"

namespace conify::seams {

// Cuts each circular arc where an arc of the same circle in another contour ends, so that both have
// the same edges. Returns the outlines that this changes, by shape.
std::map<std::size_t, Outline> cut_overlapping_arcs(std::span<const MeshShape> shapes);

// Slanted lines cannot be cut so, since a new node would bend them. Their ends keep their digits.
void hold_overlapping_lines(Mesh& mesh);

}  // namespace conify::seams
