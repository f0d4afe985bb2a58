// From parts of curves to a contour.
#pragma once

#include "regions/parts.hpp"

namespace conify::regions {

// Which nodes of the input stay, of those on the border.
enum class Nodes {
  corners,  // for nodes that a stroker has made
  all_but_cusps,
  all
};

// Nothing if the parts enclose nothing once the shortest are gone.
std::optional<Contour> cut_contour(const Polygons& polygons, std::vector<CurvePart> parts,
                                   Nodes kept);

}  // namespace conify::regions
