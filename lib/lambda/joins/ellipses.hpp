// The circles and ellipses of a figure, whole or implied by their arcs.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

// How far an arc may stray from its ellipse, as a share of the radius. Eight quadratics stray from
// their circle by 0.3%.
constexpr double most_stray = 0.006;

// Marks the paths that are whole ellipses. Adds a path for each ellipse that arcs imply, and tells
// their curves of it.
void find_ellipses(Figure& figure, const LambdaChange& change, const BowlRules& rules);

}  // namespace conify::joins
