// Judges of regions that share no code with the library, and awkward inputs for them.
#pragma once

#include <functional>
#include <string_view>

#include "support/fill.hpp"

namespace conify::test {

using IsPainted = std::function<bool(Point)>;

IsPainted painted_by_fill(const Contours& contours, FillRule rule);

// By SVG's definition: what a line square to the path sweeps, with the joins and caps. It takes no
// dashes, and every part of the stroke must be given.
IsPainted painted_by_stroke(const Contours& contours, const Stroke& stroke);

// Empty, or what is wrong: the result overlaps itself, or it paints a point otherwise than all
// points within the tolerance should be. It is probed beside its own curves and those of `source`.
std::string region_fault(const Contours& result, const IsPainted& exact, const Contours& source,
                         double tolerance);

// Makes contours of the bytes that touch, coincide and double back. It then removes their overlaps,
// strokes them or offsets them, and gives the fault of the result.
std::string fault_in_region_of(std::string_view bytes);

}  // namespace conify::test
