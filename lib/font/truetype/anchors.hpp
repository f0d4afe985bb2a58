// Layout tables may name a glyph's points by number, and new outlines have other numbers.
#pragma once

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// Makes the anchors and ligature carets of the changed glyphs plain coordinates.
void release_points(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables);

}  // namespace CONIFY_NAMESPACE
