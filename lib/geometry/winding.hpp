// Winding numbers, by the crossings with a ray from the point toward +x.
#pragma once

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// Whether the ray can cross a curve in this box. A curve has its end of least y, and lacks the
// other.
inline bool ray_meets(const Box& box, Point p) {
  return box.min.y <= p.y && p.y < box.max.y && p.x < box.max.x;
}

// What the curve adds to the winding number of a closed contour round the point.
int ray_crossings(const Bezier& curve, Point p);

}  // namespace CONIFY_NAMESPACE
