// What a stroke paints, and what a fill becomes as it grows or shrinks.
#pragma once

#include "regions/combining.hpp"
#include "regions/offset_path.hpp"
#include "regions/union.hpp"

namespace conify::regions {

// The parts of the stroke that are not known are SVG's initial ones.
Region stroke_region(std::span<const Contour> contours, const Stroke& stroke, double limit);

// The same as parts that are still to be united.
std::vector<Operand> swept_stroke(std::span<const Contour> contours, const Stroke& stroke,
                                  double limit);

// It grows by the pen's radius, or shrinks if that is negative. Its outer contours keep their
// direction.
Region offset_region(std::span<const Contour> contours, FillRule rule, Pen pen, double limit);

// The open curves that run beside an open contour, at the pen's radius to its right, or to its left
// if that is negative. What would come nearer to another part of the contour is left out.
std::vector<Contour> parallel_curves(const Contour& contour, Pen pen, double limit);

}  // namespace conify::regions
