// The border of what contours paint, cut from their own curves.
//
// 1. polygons.hpp halves a curve only where another comes near. Its edges lie on a grid of whole
//    numbers, so tests on them are exact. Curves that coincide share theirs (coincidence.hpp).
// 2. planar.hpp welds the edges that coincide, and cuts the rest where they cross.
// 3. arrangement.hpp finds the winding numbers by a sweep, and painting.hpp what they paint.
//    loops.hpp links the edges that have paint on one side, and drops slivers.
// 4. parts.hpp covers each loop by the fewest parts of curves. meeting.hpp finds where those meet,
//    and cutting.hpp cuts them there.
// 5. inspection.hpp looks for a stray winding number. Such a result is united again, more finely.
//
// border.hpp takes these steps. combining.hpp shares many operands out among several such sweeps.
// A stroke is what the path of the pen's end winds round positively (offset_path.hpp). An offset is
// the fill plus or minus a stroke.
#pragma once

#include "regions/border.hpp"

namespace conify::regions {

// Each of these keeps its error within the limit.

// Nothing if the contours are such a border already: one that fills the same by either rule.
std::optional<Region> without_overlaps(std::span<const Contour> contours, FillRule rule,
                                       double limit);

// With the paint on the left of each contour. Contours without overlaps stay exact.
Region fill_region(std::span<const Contour> contours, FillRule rule, double limit);

// Adds the contours of a region that lies apart from the first.
void append_region(Region& whole, Region part);

std::string describe_flaw(Point place);

}  // namespace conify::regions
