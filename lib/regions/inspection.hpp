// Whether contours are the border of what they fill.
#pragma once

#include "regions/polygons.hpp"

namespace conify::regions {

struct Inspection {
  // A place where they are not. They may touch, as two circles do or the sides of a cusp.
  std::optional<Point> overlap{};
  // If there is none, by contour: the winding number of the paint beside it, or 0 if it is empty.
  std::vector<int> windings{};
};

Inspection inspect(const Polygons& polygons);

// A place whose winding number is neither 0 nor this one, in an area that is no sliver.
std::optional<Point> find_stray_winding(const Polygons& polygons, int inside, double thinnest);

}  // namespace conify::regions
