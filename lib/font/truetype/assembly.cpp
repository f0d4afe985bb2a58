#include "font/truetype/assembly.hpp"

#include <utility>

#include "font/sfnt/axes.hpp"
#include "font/sfnt/fields.hpp"
#include "font/sfnt/names.hpp"
#include "font/sfnt/woff2.hpp"
#include "font/truetype/anchors.hpp"
#include "font/truetype/bearings.hpp"
#include "font/truetype/family.hpp"
#include "font/truetype/hints.hpp"
#include "support/diagnostics.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void settle_pictures(const Writing& writing, Tables& tables, Conversion& result) {
  if (erase_tables(tables, {"EBDT", "EBLC", "EBSC", "bdat", "bloc"}) && !writing.options.drop_hints)
    result.warnings.push_back(
        coded(Code::bitmaps_dropped, "embedded bitmaps, which show the old outlines, are dropped"));
  if (tables.contains("SVG ") || tables.contains("sbix") || tables.contains("CBDT"))
    result.warnings.push_back(
        coded(Code::colour_not_converted, "the font's colour pictures are copied as they are"));
}

bool has_overlap_flags(Tables& tables) {
  const unsigned count = ByteReader(tables["maxp"], "the maxp table", field::maxp::glyphs).u16();
  const GlyfTable glyf(tables["glyf"], tables["loca"],
                       tables["head"][field::head::long_offsets + 1] != 0, count);
  for (unsigned id = 0; id < count; ++id)
    if (glyf.components(id).empty() && glyf.overlaps(id)) return true;
  return false;
}

// They hold the old family. Without them, a system derives them from the new one.
void drop_instance_postscript_names(Tables& tables) {
  if (!tables.contains("fvar")) return;
  DesignSpace space = read_design_space(tables["fvar"]);
  Names names = read_names(tables["name"]);
  for (NamedInstance& instance : space.instances) {
    if (instance.postscript == name_id::postscript) continue;
    const unsigned id = std::exchange(instance.postscript, NamedInstance::no_name);
    if (id != instance.style)
      std::erase_if(names.records, [&](const NameRecord& record) { return record.id == id; });
  }
  tables["fvar"] = fvar_table(space);
  tables["name"] = name_table(names);
}

}  // namespace

void update_tables(const Writing& writing, std::vector<NewGlyph>& glyphs, Tables& tables,
                   Conversion& result) {
  const Font& font = writing.font;
  const bool redrawn = ranges::any_of(glyphs, &NewGlyph::changed);
  const bool respaced =
      ranges::any_of(glyphs, [](const NewGlyph& glyph) { return glyph.advance.has_value(); });
  const bool unhinted = writing.options.drop_hints;
  const bool becomes_variable = writing.options.lambda_axis && !tables.contains("fvar");
  const bool unflagged = clear_overlap_flags(glyphs);
  if (writing.options.family.empty() &&
      (writing.options.lambda_axis || (redrawn && writing.changes_forms)))
    result.notes.push_back(coded(Code::names_kept,
                                 "the new font has the names and unique ID of its source, so only "
                                 "one of the two can be installed; --family gives it its own"));
  if (!redrawn && !unflagged && !respaced && !unhinted && !becomes_variable) return;
  for (const NewGlyph& glyph : glyphs)
    result.summary.largest_error =
        std::max(result.summary.largest_error, glyph.error / glyph.tolerance);
  // If only the straight letters kept their hints, they would snap to other heights than the
  // round ones. So a font that is reshaped as a whole loses them all.
  if ((redrawn || unhinted) && drop_hints(font, writing.all_chosen || unhinted, glyphs, tables) &&
      !unhinted)
    result.warnings.push_back(
        coded(Code::hints_dropped,
              "hinting that no longer fits the points is dropped; --drop-hints accepts that"));
  if (redrawn) {
    if (font.container().has("CFF ")) store_names(font, tables);
    if (font.glyf() != nullptr) settle_pictures(writing, tables, result);
    release_points(font, glyphs, tables);
    widen_clipping(font, glyphs, tables);
  }
  if (respaced) {
    store_advances(font, glyphs, tables);
    erase_tables(tables, {"hdmx", "LTSH"});  // advances in pixels
  }
  if (becomes_variable) move_points_to_bearings(font, glyphs, tables, result.warnings);
  store_glyphs(font, glyphs, tables);
}

std::string font_file(const Font& source, Tables tables, const WriteOptions& options,
                      Conversion& result) {
  if (!options.family.empty()) {
    drop_instance_postscript_names(tables);
    tables["name"] = with_family(tables["name"], options.family);
  }
  if (const auto names = tables.find("name"); names != tables.end())
    warn_of_long_family(source.container().table("name"), names->second, result.warnings);
  if (options.format != OutputFormat::woff2) return assemble(tables);
  if (has_overlap_flags(tables))
    result.notes.push_back(coded(
        Code::hints_dropped,
        "the WOFF2 library may leave out the flags that tell a renderer of overlapping contours"));
  // The deltas of an axis are most of the file, and slow to pack.
  return packed_as_woff2(assemble(tables), options.lambda_axis.has_value());
}

}  // namespace CONIFY_NAMESPACE
