#include "font/shaping.hpp"

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Without OpenType tables there is nothing to shape by.
TextLine set_by_advances(const Font& font, const std::vector<std::uint32_t>& codes,
                         std::set<char32_t>& absent) {
  TextLine line;
  for (const char32_t code : codes) {
    const unsigned id = font.glyph_for(code).value_or(0);
    if (id == 0) absent.insert(code);
    line.glyphs.push_back({id, {line.width, 0}});
    line.width += font.advance(id);
  }
  return line;
}

TextLine shape(const Font& font, const std::vector<std::uint32_t>& codes,
               std::set<char32_t>& absent) {
  const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(),
                                                                    hb_buffer_destroy);
  hb_buffer_add_utf32(buffer.get(), codes.data(), static_cast<int>(codes.size()), 0, -1);
  hb_buffer_set_cluster_level(buffer.get(), HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
  // Otherwise the process's locale would choose the forms.
  hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  hb_shape(font.shaper(), buffer.get(), nullptr, 0);
  unsigned count = 0;
  const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
  TextLine line;
  for (unsigned i = 0; i < count; ++i) {
    if (glyphs[i].codepoint == 0 || glyphs[i].codepoint >= font.glyph_count())
      absent.insert(codes.at(glyphs[i].cluster));
    line.glyphs.push_back(
        {glyphs[i].codepoint, {line.width + positions[i].x_offset, 0.0 - positions[i].y_offset}});
    line.width += positions[i].x_advance;
  }
  return line;
}

bool mixes_directions(const std::vector<std::uint32_t>& codes) {
  std::set<hb_direction_t> directions;
  for (const char32_t code : codes) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
    if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN)
      directions.insert(hb_script_get_horizontal_direction(script));
  }
  return directions.size() > 1;
}

}  // namespace

TextLine set_text(const Font& font, std::string_view text, std::vector<Diagnostic>& warnings) {
  std::vector<std::uint32_t> codes;
  while (const auto code = take_utf8(text)) codes.push_back(*code);
  if (!text.empty()) throw Error(Code::invalid_argument, "the text to set is not UTF-8");
  if (codes.empty()) throw Error(Code::invalid_argument, "the text to set is empty");
  std::set<char32_t> absent;
  TextLine line =
      font.shaper() != nullptr ? shape(font, codes, absent) : set_by_advances(font, codes, absent);
  if (!absent.empty()) report_missing(absent);
  if (mixes_directions(codes))
    warnings.push_back(coded(
        Code::mixed_directions,
        "the text mixes writing directions, but is set as one run; set each part on its own"));
  return line;
}

}  // namespace CONIFY_NAMESPACE
