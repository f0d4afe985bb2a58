// The fonts' rows in the table of formats.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

// Every kind of font that is read.
Format font_format();

Format truetype_format();
Format woff2_format();

}  // namespace CONIFY_NAMESPACE
