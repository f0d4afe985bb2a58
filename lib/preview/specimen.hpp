// How a font is shown: a line of text, and then its glyphs from the alphabet on.
#pragma once

#include "preview/tile.hpp"

namespace CONIFY_NAMESPACE {

// Letters and digits, then the other characters by their code, then the glyphs that have none.
void sort_as_specimen(std::vector<std::size_t>& glyphs, const Source& source);

// The text that was set, or else a sample of these glyphs, placed by their advances.
Tile text_tile(std::span<const std::size_t> glyphs, const Source& source, const Comparer& comparer);

// A line in characters that the font has.
std::string sample_text(const Source& source);

// What dial.js needs to show text in a variable font. `file` holds the source.
std::string dial_json(const Source& source, std::string_view file);
std::string axes_json(const Source& source);

}  // namespace CONIFY_NAMESPACE
