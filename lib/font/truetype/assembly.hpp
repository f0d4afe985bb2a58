// From new glyphs and the old font's other tables to a file.
#pragma once

#include "conify/convert.hpp"
#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

struct Writing {
  const Font& font;  // whose glyph records and metrics are replaced
  const WriteOptions& options;
  bool all_chosen;     // the passes were asked to change every glyph
  bool changes_forms;  // they do more than to spell the same forms in another way
};

// Puts the glyphs into the tables, and makes the others agree with them.
void update_tables(const Writing& writing, std::vector<NewGlyph>& glyphs, Tables& tables,
                   Conversion& result);

// The TrueType or WOFF2 file, under its new family name.
std::string font_file(const Font& source, Tables tables, const WriteOptions& options,
                      Conversion& result);

}  // namespace CONIFY_NAMESPACE
