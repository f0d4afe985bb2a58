// The TrueType glyphs of a static instance. hb-subset 6 would make them too, but crashes on some
// fonts.
#pragma once

#include "font/truetype/glyph_store.hpp"

namespace CONIFY_NAMESPACE {

struct PinnedGlyphs {
  std::vector<NewGlyph> glyphs;
  std::vector<int> left_bearings;
};

// Each keeps its points, components and instructions, moved to the font's position and rounded.
PinnedGlyphs pin_glyphs(const Font& font);

}  // namespace CONIFY_NAMESPACE
