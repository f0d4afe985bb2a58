// What becomes of a font's hinting when its points change.
#pragma once

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// Strips the instructions of the changed glyphs, or with `all` those of the whole font. A font that
// is left without any asks for dropout control and smoothing. Returns whether hints were lost.
bool drop_hints(const Font& font, bool all, std::vector<NewGlyph>& glyphs, Tables& tables);

// Adds a gasp and a prep for a font without hints. A font that has either table keeps its own.
void ask_for_smoothing(Tables& tables);

}  // namespace CONIFY_NAMESPACE
