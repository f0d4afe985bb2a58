// What a stroke paints, and what a fill becomes as it grows or shrinks.
#pragma once

#include "regions/offset_path.hpp"
#include "regions/union.hpp"

namespace conify::regions {

// The parts of the stroke that are not known are SVG's initial ones.
Region stroke_region(std::span<const Contour> contours, const Stroke& stroke, double limit);

// The same before its overlaps are removed: it paints where the winding number is positive.
Region swept_stroke(std::span<const Contour> contours, const Stroke& stroke, double limit);

// It grows by the pen's radius, or shrinks if that is negative. Its outer contours keep their
// direction.
Region offset_region(std::span<const Contour> contours, FillRule rule, Pen pen, double limit);

}  // namespace conify::regions
