// One glyph of a font that is to be variable: copied if it can be, and else drawn anew.
#pragma once

#include "font/truetype/writer.hpp"
#include "font/variable/glyph_passes.hpp"
#include "font/variable/redrawing.hpp"

namespace CONIFY_NAMESPACE {

// A composite that stays one comes back as a copy. A glyph that cannot be done keeps its form, and
// the outcome says why.
VariableGlyph convert_glyph(const GlyphPasses& passes, const Basis& basis, const Change& change,
                            Outcome& outcome);

}  // namespace CONIFY_NAMESPACE
