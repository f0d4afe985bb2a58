// A contour that is a whole circle or ellipse has axes of its own, at which its bowls are cut.
#pragma once

#include "lambda/bowls.hpp"

namespace CONIFY_NAMESPACE {

struct Axes {
  Point across, up;
};

// In the pieces' coordinates: the axes of the ellipse that they are drawn as, or the drawing's if
// that is a circle, each turned by the unit vector `turn`. Nothing if they are no ellipse.
std::optional<Axes> ellipse_axes(std::span<const ConvexPiece> loop, const Affine& placement,
                                 Point turn);

}  // namespace CONIFY_NAMESPACE
