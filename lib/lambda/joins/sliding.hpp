// Where a junction goes when the curves that it lies on have moved.
#pragma once

#include "lambda/joins/junctions.hpp"

namespace conify::joins {

struct Slide {
  Point by;
  std::array<EdgeId, 2> guides;  // those that it has followed; the second may be none
};

// Nothing if it may stay.
std::optional<Slide> slide_of(const Figure& figure, const Junction& junction);

// The nearest point of the guide as it is now, or of the edges that it leads into.
Foot foot_on_guide(const Figure& figure, EdgeId guide, Point p);

// Whether two unit vectors make no corner, whichever way they point.
inline bool are_parallel(Point a, Point b) { return joins_smoothly(a, b) || joins_smoothly(a, -b); }

}  // namespace conify::joins
