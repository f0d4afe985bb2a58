#include "font/instance/instance.hpp"

#include <hb-ot.h>

#include <array>

#include "font/instance/glyphs.hpp"
#include "font/instance/in_place.hpp"
#include "font/instance/layout.hpp"
#include "font/instance/style.hpp"
#include "font/sfnt/axes.hpp"
#include "font/sfnt/metrics.hpp"
#include "font/variable/tuples.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

int i16_at(std::string_view table, std::size_t at) {
  return ByteReader(table, "a table", at).i16();
}

// `of` gives a glyph's advance and bearing, from its id and its old bearing.
template <class Metrics>
void rewrite_metrics(unsigned count, std::string& header, std::string& table, Metrics of) {
  const MetricsTable old(header, table);
  std::vector<GlyphMetrics> all(count);
  for (unsigned id = 0; id < count; ++id) {
    const auto [advance, bearing] = of(id, old[id].bearing);
    all[id] = {std::max(advance, 0), bearing};
  }
  write_metrics(all, header, table);
}

void pin_glyph_metrics(const Font& font, const PinnedGlyphs& pinned, Tables& tables) {
  const unsigned count = font.glyph_count();
  double widths = 0, wide = 0;
  rewrite_metrics(count, tables["hhea"], tables["hmtx"], [&](unsigned id, int bearing) {
    const int advance = hb_font_get_glyph_h_advance(font.shaper(), id);
    widths += std::max(advance, 0);
    wide += advance > 0 ? 1 : 0;
    return std::pair(advance, font.glyf() != nullptr ? pinned.left_bearings[id] : bearing);
  });
  if (tables.contains("OS/2") && wide > 0)
    set_u16(required(tables, "OS/2", field::os2::weight), field::os2::average_width,
            std::round(widths / wide));
  if (!tables.contains("vmtx")) return;
  rewrite_metrics(count, tables["vhea"], tables["vmtx"], [&](unsigned id, int bearing) {
    hb_position_t x = 0, origin = 0;
    if (font.glyf() != nullptr && hb_font_get_glyph_v_origin(font.shaper(), id, &x, &origin) != 0)
      bearing = origin - static_cast<int>(box_of(pinned.glyphs[id].record).max.y);
    return std::pair(-hb_font_get_glyph_v_advance(font.shaper(), id), bearing);
  });
}

// The values that MVAR varies lie in runs of 16-bit fields.
void pin_font_metrics(const Font& font, Tables& tables) {
  struct Run {
    std::string_view table;
    std::size_t offset;
    std::string_view tags;
  };
  static constexpr std::array<Run, 8> runs{
      {{"OS/2", 10, "sbxs sbys sbxo sbyo spxs spys spxo spyo strs stro"},
       {"OS/2", 68, "hasc hdsc hlgp hcla hcld"},
       {"OS/2", 86, "xhgt cpht"},
       {"hhea", 4, "hasc hdsc hlgp"},
       {"hhea", 18, "hcrs hcrn hcof"},
       {"vhea", 4, "vasc vdsc vlgp"},
       {"vhea", 18, "vcrs vcrn vcof"},
       {"post", 8, "undo unds"}}};
  for (const Run& run : runs) {
    const auto table = tables.find(run.table);
    std::size_t at = run.offset;
    for (const std::string_view tag : split(run.tags, ' ')) {
      if (table == tables.end() || at + 2 > table->second.size()) break;
      // The enumeration does not name every tag, but has room for them all.
      const float delta =
          hb_ot_metrics_get_variation(font.shaper(), static_cast<hb_ot_metrics_tag_t>(tag_of(tag)));
      set_u16(table->second, at, i16_at(table->second, at) + std::lround(delta));
      at += 2;
    }
  }
}

void pin_control_values(const Font& font, Tables& tables) {
  if (!tables.contains("cvt ")) return;
  std::string& cvt = tables["cvt "];
  std::vector<double> sums(cvt.size() / 2);
  for (const Tuple& tuple :
       read_tuples(font.container().table("cvar"),
                   {"the cvar table", font.position().size(), 4, sums.size(), 1})) {
    const double share = share_at(tuple.region, font.location());
    for (std::size_t i = 0; i < tuple.deltas.size(); ++i)
      if (const std::size_t k = tuple.numbers.empty() ? i : tuple.numbers[i]; k < sums.size())
        sums[k] += share * tuple.deltas[i];
  }
  for (std::size_t k = 0; k < sums.size(); ++k)
    set_u16(cvt, 2 * k, i16_at(cvt, 2 * k) + std::lround(sums[k]));
}

}  // namespace

Tables instance_tables(const Font& font) {
  const DesignSpace space = read_design_space(font.container().table("fvar"));
  Tables tables = carried_tables(font);
  pin_layout(font.location(), tables);
  const PinnedGlyphs pinned = font.glyf() != nullptr ? pin_glyphs(font) : PinnedGlyphs();
  pin_glyph_metrics(font, pinned, tables);
  if (font.glyf() != nullptr) store_glyphs(font, pinned.glyphs, tables);
  pin_font_metrics(font, tables);
  pin_control_values(font, tables);
  store_style(space, font.position(), tables);
  if (tables.contains("COLR")) pin_colour(font.location(), tables["COLR"]);
  if (tables.contains("BASE")) pin_baselines(font.location(), tables["BASE"]);
  erase_tables(tables,
               {"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "hdmx", "LTSH", "VDMX"});
  return tables;
}

}  // namespace CONIFY_NAMESPACE
