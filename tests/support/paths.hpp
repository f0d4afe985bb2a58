// What the tests of Path share.
#pragma once

#include <conify/path.hpp>

#include <numbers>

#include "support/forms.hpp"

namespace conify::test {

inline Path path_of(const std::string& data, FillRule rule = FillRule::nonzero) {
  return Path::parse(data, rule).value();
}

// Of two half turns, with a positive area.
inline Path round_path(double x, double y, double r) {
  const Point right{x + r, y}, left{x - r, y}, radii{r, r};
  return Path::from({{right,
                      {{Arc{right, left, radii, 0, false, true}},
                       {Arc{left, right, radii, 0, false, true}}},
                      true}})
      .value();
}

// By the index that a Path gives each: a move is a line of no length, and a close its line.
inline std::vector<Curve> indexed_curves(const Path& path) {
  std::vector<Curve> curves;
  for (const Contour& contour : path.contours()) {
    curves.emplace_back(Line{contour.start, contour.start});
    for (const Segment& segment : contour.segments) curves.push_back(segment.curve);
    if (contour.closed) curves.emplace_back(Line{evaluate(curves.back(), 1), contour.start});
  }
  return curves;
}

}  // namespace conify::test
