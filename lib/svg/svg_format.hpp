// SVG's rows in the table of formats.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

Format svg_format();

// A file for each glyph.
Format glyph_files_format();

}  // namespace CONIFY_NAMESPACE
