// Keeps a later fit from making curves cross that only come near each other.
#pragma once

#include "conify/outline.hpp"

namespace conify::regions {

// Where two curves are within twice the tolerance, each gets a node at their nearest points. A fit
// keeps its place and its tangent. Curves that a fit to this kind leaves as they are get none.
void add_nodes_at_narrows(std::vector<Contour>& contours, double tolerance, unsigned fitted_kind);

}  // namespace conify::regions
