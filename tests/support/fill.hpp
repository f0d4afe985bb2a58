// What an outline fills, by code that shares nothing with the library. A distance between curves
// cannot see a hole that is lost because a contour has changed its direction.
#pragma once

#include "support/reference.hpp"

namespace conify::test {

// The area that one of them fills and the other does not. Each contour is closed by a line. The
// curves are taken as fine polygons, and the area is summed over a thousand rows.
double area_apart(const Contours& a, const Contours& b, FillRule rule);

inline double filled_area(const Contours& contours, FillRule rule) {
  return area_apart(contours, {}, rule);
}

// How often the contours wind round the point, from +x toward +y.
int winding_number(const Contours& contours, Point p);

}  // namespace conify::test
