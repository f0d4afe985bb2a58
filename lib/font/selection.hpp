// Which glyphs are asked for: by a list, or by setting text.
#pragma once

#include "font/font.hpp"

namespace conify {

struct PlacedGlyph {
  unsigned id = 0;
  Point origin{};
};

// In the order given, each once. A range may have gaps, which are a warning.
std::vector<PlacedGlyph> select_glyphs(const Font& font, std::string_view list,
                                       std::vector<Diagnostic>& warnings);

struct TextLine {
  std::vector<PlacedGlyph> glyphs;
  double width = 0;
};

TextLine set_text(const Font& font, std::string_view text, std::vector<Diagnostic>& warnings);

}  // namespace conify
