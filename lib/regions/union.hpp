// The border of what contours paint, cut from their own curves.
//
// 1. polygons.hpp halves a curve only where another comes near. Its edges lie on a grid of whole
//    numbers, so tests on them are exact.
// 2. planar.hpp welds the edges that coincide, and cuts the rest where they cross.
// 3. arrangement.hpp finds the winding numbers by a sweep. loops.hpp links the edges that have
//    paint on one side, and drops slivers.
// 4. parts.hpp covers each loop by the fewest parts of curves. meeting.hpp finds where those meet,
//    and cutting.hpp cuts them there.
// 5. inspection.hpp looks for a stray winding number. Such a result is united again, more finely.
//
// A stroke is what the path of the pen's end winds round positively (offset_path.hpp). An offset is
// the fill plus or minus a stroke.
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
