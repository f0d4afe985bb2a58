// Rounding the corners of a contour, which share the sides between them.
#pragma once

#include "corners/fillet.hpp"

namespace CONIFY_NAMESPACE {

// How a placement changes forms. Corners are rounded after its uneven part, so that they are round
// as they are drawn.
struct Distortion {
  double scale = 1;
  Affine there{}, back{};  // the uneven part, which keeps areas, and its inverse
};

Distortion distortion_of(const Affine& placement);

// Gives corners a fillet. Its radius is in the drawing's units, and goes by the index of the
// segment that starts there, with the closing line last. A cusp inside a segment has that of the
// segment's start.
void round_corners(Contour& contour, std::span<const double> radii, const FilletStyle& style,
                   const Distortion& drawn);

// Gives the style to the circular fillets between two lines, each at its own radius.
void restyle_fillets(Contour& contour, const FilletStyle& style, const Distortion& drawn);

}  // namespace CONIFY_NAMESPACE
