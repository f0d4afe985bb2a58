// New SVG documents for outlines that came from none.
#pragma once

#include <memory>

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Glyphs without a view go in a grid; other outlines where their placements put them.
std::unique_ptr<Writer> picture_writer(const Canvas& canvas, std::size_t count);

// A file for each outline.
std::unique_ptr<Writer> glyph_files_writer(const Canvas& canvas);

}  // namespace CONIFY_NAMESPACE
