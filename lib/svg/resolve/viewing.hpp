// How large a viewer shows the document, which decides what errors can be seen.
#pragma once

#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// The viewBox, else the width and height; empty if the root has neither.
Box view_of(const Resolved& document);

// The size of a pixel in the root's user units, across and down, with the document at its own size.
Point pixel_size(const Resolved& document);

// From the root's user units to those pixels. A root without a size has one pixel to a unit.
Affine to_own_pixels(const Resolved& document);

// Whether a unit is a pixel, from the corner, in whatever window it is shown.
bool is_in_own_pixels(const Resolved& document);

// The length of a user unit, if the root has a size in a physical unit such as mm; else 0.
double millimetres_per_unit(const Resolved& document);

// Whether some shape may be drawn without anti-aliasing.
bool has_crisp_edges(const Tree& tree);

// The largest error that goes unseen, in the root's user units, for a drawing of this size: at its
// own size, where pixel_size() gives `own_pixel`, and in each of its views.
double unseen_error(const Resolved& document, double size, Point own_pixel);

}  // namespace CONIFY_NAMESPACE
