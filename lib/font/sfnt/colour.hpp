// Colour glyphs. Those of COLR version 0 are plain glyphs in flat colours, one on top of another.
#pragma once

#include "font/read/font.hpp"

namespace CONIFY_NAMESPACE {

struct ColourLayer {
  unsigned glyph;
  std::optional<std::uint32_t> rgba;  // of the first palette; nothing for the colour of the text
};

// From the bottom; empty if the glyph has none.
std::vector<ColourLayer> colour_layers(const Font& font, unsigned glyph);

// Whether COLR version 1 paints it.
bool has_paint_graph(const Font& font, unsigned glyph);

// The kind of any other colour form that the glyph has, as in "a bitmap".
std::optional<std::string_view> other_colour(const Font& font, unsigned glyph);

bool has_colour(const Font& font);

}  // namespace CONIFY_NAMESPACE
