// The border of what contours paint, cut from their own curves.
#pragma once

#include "regions/loops.hpp"

namespace conify::regions {

// Closed contours that neither cross nor overlap, unless a function says so.
struct Region {
  std::vector<Contour> contours{};
  double error = 0;
  // A place where they still do, by less than the error.
  std::optional<Point> flaw{};
};

// Each of these keeps its error within the limit.

// Nothing if the contours are such a border already: one that fills the same by either rule.
std::optional<Region> without_overlaps(std::span<const Contour> contours, FillRule rule,
                                       double limit);

// With the paint on the left of each contour. Contours without overlaps stay exact.
Region fill_region(std::span<const Contour> contours, FillRule rule, double limit);

// What the sum of their winding numbers paints. Their own errors count against the limit, and
// smooth nodes may go.
Region combined(std::vector<Region> regions, Winding painted, double limit);

struct Overlay {
  Region region;
  bool paints;  // else it cuts a hole
};

// What is painted after each in turn. They have their paint on the left.
Region stacked(std::vector<Overlay> overlays, double limit);

std::string describe_flaw(Point place);

}  // namespace conify::regions
