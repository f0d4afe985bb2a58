// Signed areas. They are positive where an outline turns from +x toward +y.
#pragma once

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// Of the closed polygon whose corners point_of() gives for the items.
template <class Items, class PointOf>
double polygon_area(const Items& items, PointOf point_of) {
  double twice = 0;
  for (std::size_t i = 2; i < items.size(); ++i)
    twice +=
        cross(point_of(items[i - 1]) - point_of(items[0]), point_of(items[i]) - point_of(items[0]));
  return twice / 2;
}

// What the curve adds to the area of a contour, seen from any one point.
inline double area_from(Point origin, const Curve& curve) {
  return cross(start_point(curve) - origin, end_point(curve) - origin) / 2 + area(curve);
}

}  // namespace CONIFY_NAMESPACE
