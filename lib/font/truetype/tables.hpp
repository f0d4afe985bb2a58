// The tables that describe the outlines, made right for new ones.
#pragma once

#include "font/truetype/glyph_store.hpp"

namespace CONIFY_NAMESPACE {

// By tag.
using Tables = std::map<std::string, std::string, std::less<>>;

// Those of the font, without its signature and the tables of CFF outlines.
Tables carried_tables(const Font& font);

// Returns whether there was any.
bool erase_tables(Tables& tables, std::initializer_list<std::string_view> tags);

// Throws if the table is missing or shorter.
std::string& required(Tables& tables, const std::string& tag, std::size_t size);

// Puts the new advances into hmtx. A composite stops borrowing the metrics of a component whose
// advance is no longer its own.
void store_advances(const Font& font, std::vector<NewGlyph>& glyphs, Tables& tables);

// Sets glyf, loca, head, maxp, and the horizontal and vertical metrics.
void store_glyphs(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables);

// The same for a new font, whose glyphs have their advances. The other fields must be there.
void store_new_glyphs(const std::vector<NewGlyph>& glyphs, Tables& tables);

// Windows cuts off what lies beyond its ascent and descent. They grow for a new glyph that reaches
// further than both they and the old glyph do.
void widen_clipping(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables);

// Moves the glyph names of a CFF font into the post table, if it has any.
void store_names(const Font& font, Tables& tables);

// The font file.
std::string assemble(const Tables& tables);

}  // namespace CONIFY_NAMESPACE
