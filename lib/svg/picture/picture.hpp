// New SVG documents for outlines that came from none.
#pragma once

#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// Glyphs without a view go in a grid; other outlines where their placements put them.
Conversion write_picture(const Job& job);

// A file for each outline.
Conversion write_glyph_files(const Job& job);

}  // namespace CONIFY_NAMESPACE
