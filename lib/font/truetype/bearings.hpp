// A static font may give a glyph a left bearing that is not the left edge of its points, and
// renderers then move it. In a variable font the two have to be equal.
#pragma once

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// Moves the points to where they are drawn, and sets the flags of head that say so. It comes right
// before the glyphs are stored.
void move_points_to_bearings(const Font& font, std::vector<NewGlyph>& glyphs, Tables& tables,
                             std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
