// From parts of curves to a contour.
#pragma once

#include "regions/parts.hpp"

namespace conify::regions {

struct Cutting {
  // The nodes are a designer's, not a stroker's, so each that is on the border stays.
  bool keeps_nodes = true;
  bool restores_tips = true;  // as in meet()
};

// Nothing if the parts enclose nothing once the shortest are gone.
std::optional<Contour> cut_contour(const Polygons& polygons, std::vector<CurvePart> parts,
                                   Cutting how);

}  // namespace conify::regions
