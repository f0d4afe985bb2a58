// Old Macintosh fonts map characters only by Mac Roman codes, which HarfBuzz 6 does not look at.
#pragma once

#include <hb.h>

#include "font/sfnt/container.hpp"

namespace CONIFY_NAMESPACE {

bool has_only_mac_roman(const Container& font);

// A new reference to a font like `parent` that finds its glyphs through those codes.
hb_font_t* with_mac_roman(hb_font_t* parent, FT_Face face);

}  // namespace CONIFY_NAMESPACE
