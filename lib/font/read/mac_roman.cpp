#include "font/read/mac_roman.hpp"

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// From code 128 on; below that it is ASCII.
constexpr std::u32string_view upper_half =
    U"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü"
    U"†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    U"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ"
    U"‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

using GlyphsByCharacter = std::map<hb_codepoint_t, hb_codepoint_t>;

GlyphsByCharacter mac_roman_glyphs(FT_Face face) {
  GlyphsByCharacter glyphs;
  FT_CharMap usual = face->charmap;
  if (FT_Select_Charmap(face, FT_ENCODING_APPLE_ROMAN) != 0) return glyphs;
  for (unsigned code = 0; code < 256; ++code)
    if (const FT_UInt glyph = FT_Get_Char_Index(face, code); glyph != 0)
      glyphs[code < 128 ? code : upper_half[code - 128]] = glyph;
  if (usual != nullptr) FT_Set_Charmap(face, usual);
  return glyphs;
}

}  // namespace

bool has_only_mac_roman(const Container& font) {
  if (!font.has("cmap")) return false;
  constexpr unsigned unicode = 0, macintosh = 1, windows = 3;
  ByteReader in(font.table("cmap"), "the cmap table", 2);
  bool found = false;
  for (unsigned count = in.u16(); count > 0; --count) {
    const unsigned platform = in.u16(), encoding = in.u16();
    in.take(4);
    if (platform == unicode || (platform == windows && (encoding <= 1 || encoding == 10)))
      return false;
    found = found || (platform == macintosh && encoding == 0);
  }
  return found;
}

hb_font_t* with_mac_roman(hb_font_t* parent, FT_Face face) {
  auto glyphs = std::make_unique<GlyphsByCharacter>(mac_roman_glyphs(face));
  hb_font_funcs_t* funcs = hb_font_funcs_create();
  hb_font_funcs_set_nominal_glyph_func(
      funcs,
      [](hb_font_t*, void* data, hb_codepoint_t code, hb_codepoint_t* glyph, void*) -> hb_bool_t {
        const auto& all = *static_cast<const GlyphsByCharacter*>(data);
        const auto found = all.find(code);
        *glyph = found != all.end() ? found->second : 0;
        return *glyph != 0 ? 1 : 0;
      },
      nullptr, nullptr);
  hb_font_t* font = hb_font_create_sub_font(parent);
  hb_font_set_funcs(font, funcs, glyphs.release(),
                    [](void* data) { delete static_cast<GlyphsByCharacter*>(data); });
  hb_font_funcs_destroy(funcs);
  return font;
}

}  // namespace CONIFY_NAMESPACE
