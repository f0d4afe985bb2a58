// Cutting a path into its dashes.
#pragma once

#include "geometry/bezier.hpp"

namespace conify::regions {

// What is stroked in one go.
struct Dash {
  std::vector<Bezier> curves;  // none for a dot
  Point start, heading;
  bool is_closed = false;
};

// As SVG's stroke-dasharray and stroke-dashoffset; the lengths have a positive sum. `left` counts
// down the dashes that are allowed. Each dash ends within `limit` of where it should.
std::vector<Dash> dashes_of(const Dash& path, std::vector<double> lengths, double offset,
                            double limit, std::size_t& left);

}  // namespace conify::regions
