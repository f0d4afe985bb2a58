// The glyphs of the font that is being written.
#pragma once

#include "font/read/font.hpp"
#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

struct NewGlyph {
  std::string record;    // its entry in the glyf table
  bool changed = false;  // the record is not the input's
  double tolerance = 0, error = 0;
  std::optional<int> advance{};  // if it is not the input's
  // The exact outline that the record stands for, with y down. Kept only for composites and their
  // components.
  std::vector<Contour> exact{};
  int left = 0;            // where its origin lies among its points, if it is changed or moved
  bool is_moved = false;   // only sideways, with its origin
  Box reach{};             // with y up: what it covers anywhere on a new axis
  bool is_united = false;  // its contours do not overlap
};

// How far renderers move an input glyph to the right, so that its box starts at its bearing.
int bearing_shift(const Font& font, unsigned id);

// Each composite of the input comes here with a simple record if it was reshaped. It becomes, or
// stays, a composite if its components still draw its exact outline within the tolerance, and
// otherwise a simple glyph. With `renew`, a glyph whose box was wrong in the input is rewritten
// too. `exact` is the variable font if `font` is its rounded instance, and else the same.
void settle_composites(const Font& font, const Font& exact, bool renew,
                       std::vector<NewGlyph>& glyphs);

// The record of one of the input's composites, with the box of its components' new points and
// without its instructions.
std::string renewed_composite(const Font& font, const std::vector<NewGlyph>& glyphs, unsigned id);

// Takes the flag for overlaps off each united glyph. Returns whether any had it.
bool clear_overlap_flags(std::vector<NewGlyph>& glyphs);

// The record without its instructions.
std::string without_hints(std::string_view record, const std::vector<Component>& components);

}  // namespace CONIFY_NAMESPACE
