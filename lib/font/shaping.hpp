// Setting a line of text.
#pragma once

#include "font/selection.hpp"

namespace CONIFY_NAMESPACE {

struct TextLine {
  std::vector<PlacedGlyph> glyphs;
  double width = 0;
};

TextLine set_text(const Font& font, std::string_view text, std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
