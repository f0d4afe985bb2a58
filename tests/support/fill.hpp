// What an outline fills, by code that shares nothing with the library. A distance between curves
// cannot see a hole that is lost because a contour has changed its direction.
#pragma once

#include "support/reference.hpp"

namespace conify::test {

// The contours as fine polygons, each closed by a line.
std::vector<Line> polygon_edges(const Contours& contours);

// The area that one of them fills and the other does not. Each contour is closed by a line. The
// curves are taken as fine polygons, and the area is summed over a thousand rows.
double area_apart(const Contours& a, const Contours& b, FillRule rule);

inline double filled_area(const Contours& contours, FillRule rule) {
  return area_apart(contours, {}, rule);
}

// How often the contours wind round the point, from +x toward +y.
int winding_number(const std::vector<Line>& edges, Point p);
inline int winding_number(const Contours& contours, Point p) {
  return winding_number(polygon_edges(contours), p);
}

}  // namespace conify::test
