// Rounding the corners of a contour, which share the sides between them.
#pragma once

#include "passes/corners/fillet.hpp"

namespace CONIFY_NAMESPACE {

// Gives every corner a fillet.
void round_corners(Contour& contour, double radius, const FilletStyle& style);

// Gives the style to the circular fillets between two lines, each at its own radius.
void restyle_fillets(Contour& contour, const FilletStyle& style);

}  // namespace CONIFY_NAMESPACE
