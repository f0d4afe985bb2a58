// Runs Type 2 charstrings, by Adobe's Technical Note 5177. Neither library does that faithfully:
// HarfBuzz skips arithmetic, ignores the font matrix, and cuts long glyphs short without a word;
// FreeType drops the fractions of coordinates.
#pragma once

#include "conify/outline.hpp"
#include "font/cff/table.hpp"

namespace CONIFY_NAMESPACE {

// Closed contours with y negated. Throws if the glyph is damaged.
std::vector<Contour> draw_glyph(const CffTable& table, unsigned glyph,
                                std::span<const int> location);

struct CffMaster {
  std::vector<Contour> contours;  // with the same segments at every location
  std::size_t blend;              // which of the table's blends the glyph has
};

CffMaster draw_master(const CffTable& table, unsigned glyph, std::span<const int> location);

}  // namespace CONIFY_NAMESPACE
