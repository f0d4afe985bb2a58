#include "font/sfnt/colour.hpp"

#include <hb-ot.h>

#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::uint32_t palette_colour(hb_face_t* face, unsigned index) {
  hb_color_t colour = 0;
  unsigned count = 1;
  if (hb_ot_color_palette_get_colors(face, 0, index, &count, &colour) <= index)
    throw Error(Code::damaged_font, fmt::format("its colour {} is not in the palette", index));
  return std::uint32_t{hb_color_get_red(colour)} << 24 |
         std::uint32_t{hb_color_get_green(colour)} << 16 |
         std::uint32_t{hb_color_get_blue(colour)} << 8 | hb_color_get_alpha(colour);
}

}  // namespace

std::vector<ColourLayer> colour_layers(const Font& font, unsigned glyph) {
  constexpr unsigned text_colour = 0xFFFF;
  if (!font.container().has("COLR")) return {};
  hb_face_t* face = hb_font_get_face(font.shaper());
  unsigned count = hb_ot_color_glyph_get_layers(face, glyph, 0, nullptr, nullptr);
  std::vector<hb_ot_color_layer_t> records(count);
  hb_ot_color_glyph_get_layers(face, glyph, 0, &count, records.data());
  std::vector<ColourLayer> layers;
  for (const hb_ot_color_layer_t& record : records) {
    if (record.glyph >= font.glyph_count())
      throw Error(Code::damaged_font, fmt::format("its layer {} does not exist", record.glyph));
    layers.push_back({record.glyph, std::nullopt});
    if (record.color_index != text_colour)
      layers.back().rgba = palette_colour(face, record.color_index);
  }
  return layers;
}

// HarfBuzz can tell this only since version 7.
bool has_paint_graph(const Font& font, unsigned glyph) {
  const std::string_view colr = font.container().table("COLR");
  constexpr std::string_view what = "the COLR table";
  constexpr std::size_t list_field = 14, record_size = 6;
  if (colr.empty() || ByteReader(colr, what).u16() == 0) return false;
  const std::size_t list = ByteReader(colr, what, list_field).u32();
  if (list == 0) return false;
  // The records are sorted by glyph.
  for (std::size_t low = 0, high = ByteReader(colr, what, list).u32(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    const unsigned found = ByteReader(colr, what, list + 4 + record_size * middle).u16();
    if (found == glyph) return true;
    low = found < glyph ? middle + 1 : low;
    high = found < glyph ? high : middle;
  }
  return false;
}

std::optional<std::string_view> other_colour(const Font& font, unsigned glyph) {
  if (!has_colour(font)) return std::nullopt;
  const auto is_there = [](hb_blob_t* blob) { return hb_blob_get_length(owned(blob).get()) > 0; };
  if (has_paint_graph(font, glyph)) return "a paint of COLR version 1";
  if (is_there(hb_ot_color_glyph_reference_svg(hb_font_get_face(font.shaper()), glyph)))
    return "an SVG picture";
  if (is_there(hb_ot_color_glyph_reference_png(font.shaper(), glyph))) return "a bitmap";
  return std::nullopt;
}

bool has_colour(const Font& font) {
  const Container& tables = font.container();
  return tables.has("COLR") || tables.has("SVG ") || tables.has("sbix") || tables.has("CBDT");
}

}  // namespace CONIFY_NAMESPACE
