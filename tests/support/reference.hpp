// A path reader and a distance measure that share no code with the library.
#pragma once

#include <conify/outline.hpp>

#include <string>
#include <vector>

namespace conify::test {

using Contours = std::vector<Contour>;

// Straight from the definitions. An arc runs at an even angle.
Point evaluate(const Curve& curve, double t);

// Reads path data whose arc flags stand apart.
Contours parse_path(const std::string& data);

// The two-sided Hausdorff distance, right to twice the resolution.
double hausdorff(const Contours& a, const Contours& b, double resolution);

// The distance in tolerances, right to 1%.
inline double error_share(const Contours& a, const Contours& b, double tolerance) {
  return hausdorff(a, b, tolerance / 200) / tolerance;
}

template <class Kind>
Contours chain(const std::vector<Kind>& curves) {
  Contour contour{evaluate(curves.at(0), 0)};
  for (const Kind& curve : curves) contour.segments.push_back({curve});
  return {contour};
}

inline Contours single(const Curve& curve) { return chain(std::vector{curve}); }

template <class Kind>
int count_of(const Contours& contours) {
  int count = 0;
  for (const Contour& contour : contours)
    for (const Segment& segment : contour.segments)
      count += std::holds_alternative<Kind>(segment.curve) ? 1 : 0;
  return count;
}

// The unsigned angle between two vectors, in degrees.
double degrees_apart(Point u, Point v);

}  // namespace conify::test
