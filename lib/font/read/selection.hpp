// Which glyphs a list asks for.
#pragma once

#include <set>

#include "font/read/font.hpp"

namespace CONIFY_NAMESPACE {

struct PlacedGlyph {
  unsigned id = 0;
  Point origin{};
  std::size_t row = 0;  // the line of a text
};

// In the order given, each once. A range may have gaps, which are a warning.
std::vector<PlacedGlyph> select_glyphs(const Font& font, std::string_view list,
                                       std::vector<Diagnostic>& warnings);

// Throws an Error that names the characters.
[[noreturn]] void report_missing(const std::set<char32_t>& codes);

}  // namespace CONIFY_NAMESPACE
