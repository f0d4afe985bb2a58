// The glyphs of SVG fonts. Their path data is in font units, with y up.
#pragma once

#include "conify/outline.hpp"
#include "svg/xml/tree.hpp"

namespace CONIFY_NAMESPACE {

struct SvgFont {
  double em = 1000, italic_angle = 0, advance = 0;
};

SvgFont read_svg_font(const Tree& tree, ElementId font);

// `index` counts the font's glyphs.
Glyph read_svg_glyph(const Tree& tree, ElementId glyph, const SvgFont& font, unsigned index);

// Negates y, exactly.
void flip(std::vector<Contour>& contours);

}  // namespace CONIFY_NAMESPACE
