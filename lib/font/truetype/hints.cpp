#include "font/truetype/hints.hpp"

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void clear_programs(Tables& tables) {
  erase_tables(tables, {"fpgm", "prep", "cvt ", "cvar", "gasp", "TTFA"});
  required(tables, "maxp", field::maxp::short_size).resize(field::maxp::short_size);
}

}  // namespace

void ask_for_smoothing(Tables& tables) {
  using namespace std::string_literals;
  // All four kinds of smoothing, at every size.
  tables.emplace("gasp", "\0\1\0\1\xFF\xFF\0\x0F"s);
  // PUSHW 511, SCANCTRL, PUSHB 4, SCANTYPE: thin strokes do not break up.
  if (!tables.emplace("prep", "\xB8\x01\xFF\x85\xB0\x04\x8D"s).second) return;
  std::string& maxp = required(tables, "maxp", field::maxp::short_size);
  maxp.resize(field::maxp::size);
  for (const std::size_t at : {field::maxp::zones, field::maxp::stack})
    set_u16(maxp, at, std::max(ByteReader(maxp, "the maxp table", at).u16(), 1U));
}

bool drop_hints(const Font& font, bool all, std::vector<NewGlyph>& glyphs, Tables& tables) {
  erase_tables(tables, {"hdmx", "LTSH", "VDMX"});
  bool lost = font.has_cff_hints();
  for (unsigned id = 0; font.glyf() != nullptr && id < glyphs.size(); ++id) {
    NewGlyph& glyph = glyphs[id];
    if (!glyph.changed && !all) continue;
    const std::string_view old = font.glyf()->data(id);
    std::string bare = without_hints(old, font.glyf()->components(id));
    // Stripping a record changes more than its padding only if it has instructions.
    lost = lost || !old.starts_with(bare);
    if (!glyph.changed) glyph.record = std::move(bare);
  }
  if (font.glyf() == nullptr || (all && lost)) clear_programs(tables);
  if (font.glyf() == nullptr || all) ask_for_smoothing(tables);
  return lost;
}

}  // namespace CONIFY_NAMESPACE
