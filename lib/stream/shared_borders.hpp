// The last drawing step. It finds what the outlines that are to be written have in common with
// those round them; see seams/constraints.hpp.
#pragma once

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Shapes of one figure can share digits only if they also have the same placement. Glyphs stand
// apart, and are passed over. A group is named by the index of a change.
void find_seams(const Source& source, std::span<Change> changes);

// For an outline that has no neighbours. A glyph is drawn at any size, and anything else in pixels.
void find_own_seams(Change& change);

}  // namespace CONIFY_NAMESPACE
