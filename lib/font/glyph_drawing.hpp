// Glyph outlines from HarfBuzz or FreeType, as closed contours with y negated.
#pragma once

#include <hb.h>

#include "conify/outline.hpp"
#include "font/container.hpp"

namespace conify {

// Unrounded. `matrix` is applied first, with y up.
std::vector<Contour> draw_glyph(hb_font_t* font, unsigned glyph, const Affine& matrix);

// For fonts without OpenType tables; to 1/64 of a unit.
std::vector<Contour> draw_glyph(FT_Face face, unsigned glyph);

}  // namespace conify
