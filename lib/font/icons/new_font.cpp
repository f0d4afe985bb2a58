#include "font/icons/new_font.hpp"

#include "font/icons/mappings.hpp"
#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"
#include "font/sfnt/names.hpp"
#include "font/truetype/family.hpp"
#include "font/truetype/hints.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

class GlyphList {
 public:
  GlyphId add(std::string record, int advance) {
    if (glyphs.size() == 0xFFFF)
      throw Error(Code::past_limit,
                  "the icons and their layers are past the limit of 65535 glyphs");
    glyphs.push_back({.record = std::move(record), .advance = advance});
    return static_cast<GlyphId>(glyphs.size() - 1);
  }

  GlyphId shared(const std::string& record, int advance, const std::vector<LayerGlyph>& layers) {
    const auto [known, is_new] = ids_.try_emplace({record, advance, layers});
    if (is_new) known->second = add(record, advance);
    if (is_new && !layers.empty()) layered[known->second] = layers;
    return known->second;
  }

  GlyphId of_icon(const NamedGlyph& icon) {
    std::vector<LayerGlyph> layers;
    for (const LayerRecord& layer : icon.layers)
      layers.emplace_back(shared(layer.record, icon.advance, {}), layer.rgba);
    return shared(icon.record, icon.advance, layers);
  }

  std::vector<NewGlyph> glyphs;
  std::map<GlyphId, std::vector<LayerGlyph>> layered;

 private:
  std::map<std::tuple<std::string_view, int, std::vector<LayerGlyph>>, GlyphId> ids_;
};

// The fields that depend on the outlines are left for store_new_glyphs().
void add_headers(IconMetrics metrics, Tables& tables) {
  constexpr int origins_at_zero = 3, smallest_readable = 8;
  // The same input gives the same bytes, so both dates are 1 January 1970.
  constexpr std::int64_t date = 2'082'844'800;
  std::string &head = tables["head"], &hhea = tables["hhea"], &post = tables["post"];
  put_u16s(head, {1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, origins_at_zero, metrics.em});
  put(head, 8, date);
  put(head, 8, date);
  put_u16s(head, {0, 0, 0, 0, 0, smallest_readable, 2, 0, 0});
  put_u16s(hhea, {1, 0, metrics.em - metrics.descent, -metrics.descent});
  hhea.resize(field::metrics_header::size);
  set_u16(hhea, field::metrics_header::caret_rise, 1);
  tables["maxp"].resize(field::maxp::short_size);
  // Version 3 has no glyph names. Then come the slant and the underline.
  put_u16s(post, {3, 0, 0, 0, -metrics.em / 10, metrics.em / 20});
  post.resize(field::post::size);
}

std::string os2_table(IconMetrics metrics, const GlyphList& list,
                      const std::map<char32_t, GlyphId>& cmap, std::size_t longest_name) {
  constexpr int version = 4, normal_weight = 400, normal_width = 5, panose_size = 10;
  constexpr int regular_with_own_line_height = 0xC0;
  constexpr std::int64_t basic_latin = 1, private_use = 1 << 28, other_planes = 1 << 25,
                         latin_1 = 1;
  const int em = metrics.em, ascent = em - metrics.descent;
  std::int64_t widths = 0, count = 0;
  for (const NewGlyph& glyph : list.glyphs) {
    widths += glyph.advance.value();
    count += glyph.advance > 0 ? 1 : 0;
  }
  const std::int64_t last = cmap.rbegin()->first;
  std::string out;
  put_u16s(out, {version, widths / count, normal_weight, normal_width, 0});
  // The size and offset of subscripts and superscripts, the line that strikes out, and no class.
  put_u16s(out, {2 * em / 3, 2 * em / 3, 0, em / 8, 2 * em / 3, 2 * em / 3, 0, em / 3});
  put_u16s(out, {em / 20, ascent - em / 2, 0});
  out.append(panose_size, '\0');
  put(out, 4, basic_latin);
  put(out, 4, private_use | (last > 0xFFFF ? other_planes : 0));
  out.append(8, '\0').append("NONE");
  put_u16s(out, {regular_with_own_line_height, cmap.begin()->first,
                 std::min<std::int64_t>(last, 0xFFFF)});
  put_u16s(out, {ascent, -metrics.descent, 0, ascent, metrics.descent, 0, latin_1, 0, 0});
  // The heights of x and H, and the default and break characters.
  put_u16s(out, {ascent / 2, ascent, 0, ' '});
  put(out, 2, longest_name);
  return out;
}

std::string icon_names_table(const std::string& family) {
  constexpr unsigned version_id = 5;
  const std::string postscript = postscript_form(family).substr(0, longest_postscript_name);
  Names names;
  add_name(names, name_id::family, family);
  add_name(names, name_id::style, "Regular");
  add_name(names, name_id::unique, postscript);
  add_name(names, name_id::full, family);
  add_name(names, version_id, "Version 1.0");
  add_name(names, name_id::postscript, postscript);
  return name_table(names);
}

}  // namespace

std::string icon_font_file(const std::string& family, IconMetrics metrics,
                           std::span<const NamedGlyph> icons, std::vector<Diagnostic>& warnings) {
  GlyphList list;
  list.add({}, metrics.em / 2);
  std::map<char32_t, GlyphId> cmap{{' ', list.add({}, metrics.em / 4)}};
  std::map<char32_t, const NamedGlyph*> by_code;
  for (const NamedGlyph& icon : icons) by_code.emplace(icon.code, &icon);
  // The layers come first, so that the icons' own glyphs count up with their codes.
  for (const NamedGlyph& icon : icons)
    for (const LayerRecord& layer : icon.layers) list.shared(layer.record, icon.advance, {});
  for (const auto& [code, icon] : by_code) cmap[code] = list.of_icon(*icon);

  std::map<std::vector<GlyphId>, GlyphId> ligatures;
  std::size_t longest_name = 0;
  for (const NamedGlyph& icon : icons) {
    if (list.of_icon(icon) != cmap.at(icon.code))
      throw Error(Code::damaged_map,
                  fmt::format("the map gives {} and {} one code point, but they look different",
                              in_quotes(by_code.at(icon.code)->name), in_quotes(icon.name)));
    std::vector<GlyphId> letters;
    std::string_view rest = icon.name;
    while (const auto letter = take_utf8(rest)) {
      if (!cmap.contains(*letter)) cmap[*letter] = list.add({}, 0);
      letters.push_back(cmap.at(*letter));
    }
    longest_name = std::max(longest_name, letters.size());
    ligatures[letters] = cmap.at(icon.code);
  }

  Tables tables{{"cmap", cmap_table(cmap)},
                {"GSUB", ligature_table(ligatures)},
                {"name", icon_names_table(family)},
                {"OS/2", os2_table(metrics, list, cmap, longest_name)}};
  add_headers(metrics, tables);
  store_new_glyphs(list.glyphs, tables);
  ask_for_smoothing(tables);
  if (!list.layered.empty()) store_layers(list.layered, tables);
  warn_of_long_family({}, tables["name"], warnings);
  return assemble(tables);
}

}  // namespace CONIFY_NAMESPACE
