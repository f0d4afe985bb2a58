// How a font is shown: a line of text, and then its glyphs from the alphabet on.
#pragma once

#include "preview/tile.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Letters and digits, then the other characters by their code, then the glyphs that have none.
std::size_t specimen_rank(char32_t character);

// The source's outlines in that order.
std::vector<std::size_t> specimen_order(const Source& source);

inline bool is_set_text(const Canvas& canvas) { return canvas.em > 0 && !is_empty(canvas.view); }

// The text that was set, or else a sample of these glyphs, placed by their advances.
Tile text_tile(std::span<const Comparison> glyphs, const Canvas& canvas);

// A line in characters that the font has.
std::string sample_text(const Source& source);

// What dial.js needs to show text in a variable font. `file` holds the source.
std::string dial_json(const Source& source, std::string_view file);
std::string axes_json(const Source& source);

}  // namespace CONIFY_NAMESPACE
