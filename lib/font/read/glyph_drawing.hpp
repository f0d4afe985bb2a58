// Glyph outlines from HarfBuzz or FreeType, as closed contours with y negated.
#pragma once

#include <hb.h>

#include "conify/outline.hpp"
#include "font/sfnt/container.hpp"

namespace CONIFY_NAMESPACE {

// Unrounded.
std::vector<Contour> draw_glyph(hb_font_t* font, unsigned glyph);

// To 1/64 of a unit, except that the offsets of variable components are rounded.
std::vector<Contour> draw_glyph(FT_Face face, unsigned glyph);

}  // namespace CONIFY_NAMESPACE
