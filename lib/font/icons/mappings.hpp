// The tables that lead from text to the glyphs and colours of a new font.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

using GlyphId = std::uint16_t;

std::string cmap_table(const std::map<char32_t, GlyphId>& glyphs);

// A GSUB whose feature liga turns each sequence into its glyph. The longest that matches wins.
std::string ligature_table(const std::map<std::vector<GlyphId>, GlyphId>& ligatures);

// A glyph, with its colour or else that of the text.
using LayerGlyph = std::pair<GlyphId, std::optional<std::uint32_t>>;

// Sets COLR of version 0, and CPAL.
void store_layers(const std::map<GlyphId, std::vector<LayerGlyph>>& layered, Tables& tables);

}  // namespace CONIFY_NAMESPACE
