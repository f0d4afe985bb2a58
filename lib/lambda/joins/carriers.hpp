// What lies along another curve follows it. Of two curves the longer is the carrier, unless the
// other is fixed or a whole ellipse.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

// Cuts edges where they start or stop following, and makes one edge of each stretch that follows.
void find_carriers(Figure& figure);

// The edge that the carrier leads into smoothly on this side, if there is one with a form of its
// own.
EdgeId continuation(const Figure& figure, EdgeId carrier, bool is_after);

// What becomes of a carried edge whose ends go to these points. Nothing if they pass each other.
std::optional<Curves> carried_curves(const Figure& figure, const Edge& edge, Point start,
                                     Point end);

}  // namespace conify::joins
