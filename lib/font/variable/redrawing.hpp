// From the masters of a glyph, after the passes, to its record and its deltas.
#pragma once

#include "font/truetype/glyph_store.hpp"
#include "font/variable/source_glyph.hpp"

namespace CONIFY_NAMESPACE {

struct VariableGlyph : NewGlyph {
  std::vector<PackedTuple> tuples{};
  std::size_t curves = 0;
  bool respaced = false;   // its advance has changed in some master
  bool is_sparse = false;  // it has fewer masters than it would take to follow lambda closely
  bool is_missed = false;  // as in SourceMasters
};

// The three lists are of one length, and the regions in the order of master_regions().
struct GlyphMasters {
  std::vector<Region> regions;
  std::vector<Outline> outlines;
  std::vector<Phantoms> phantoms;
};

// Nothing if the grid is too coarse for the outlines' tolerance.
// Outlines `from_cff` are turned clockwise, and others keep their direction.
std::optional<VariableGlyph> redraw(GlyphMasters masters, bool overlaps, bool from_cff);

}  // namespace CONIFY_NAMESPACE
