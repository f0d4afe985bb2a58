#include "font/truetype/tables.hpp"

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/metrics.hpp"
#include "outline/contours.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Number>
void set_each(std::string& table, std::size_t at, std::initializer_list<Number> values) {
  for (const Number value : values) {
    set_u16(table, at, value);
    at += 2;
  }
}

void set_version(std::string& table, int major) { set_each(table, 0, {major, 0}); }

void store_outlines(const std::vector<NewGlyph>& glyphs, Tables& tables) {
  std::string glyf;
  std::vector<std::size_t> offsets{0};
  Box all;
  for (const NewGlyph& glyph : glyphs) {
    glyf.append(glyph.record).append(glyph.record.size() % 2, '\0');
    offsets.push_back(glyf.size());
    if (!glyph.record.empty()) all = unite(all, box_of(glyph.record));
  }
  if (glyf.size() > 0x7FFFFFFF)
    throw Error(Code::past_limit, "the outlines are too large for TrueType's glyf table");
  const bool long_offsets = glyf.size() > 2 * 0xFFFF;
  std::string& loca = tables["loca"] = {};
  for (const std::size_t offset : offsets)
    put(loca, long_offsets ? 4 : 2, long_offsets ? offset : offset / 2);
  if (glyf.empty()) {  // sanitizers refuse an empty table
    glyf += '\0';
    all = {{}, {}};
  }
  tables["glyf"] = std::move(glyf);

  std::string& head = required(tables, "head", field::head::size);
  set_each(head, field::head::box, {all.min.x, all.min.y, all.max.x, all.max.y});
  set_u16(head, field::head::long_offsets, long_offsets ? 1 : 0);
  set_u16(head, field::head::glyph_format, 0);
}

void store_maxima(unsigned count, Tables& tables) {
  const GlyfTable glyf(tables["glyf"], tables["loca"],
                       tables["head"][field::head::long_offsets + 1] != 0, count);
  GlyphSize simple, composite;
  for (unsigned id = 0; id < count; ++id) {
    const GlyphSize size = glyf.check(id);
    GlyphSize& most = size.components > 0 ? composite : simple;
    most = {std::max(most.points, size.points), std::max(most.contours, size.contours),
            std::max(most.components, glyf.components(id).size()),
            std::max(most.depth, size.depth)};
  }
  std::string& maxp = required(tables, "maxp", field::maxp::short_size);
  // The fields between say what the instructions need, and stay as long as those do.
  if (maxp.size() < field::maxp::size) {
    maxp.resize(field::maxp::size);
    set_u16(maxp, field::maxp::zones, 1);
  }
  set_version(maxp, 1);
  set_u16(maxp, field::maxp::points, simple.points);
  set_u16(maxp, field::maxp::contours, simple.contours);
  set_u16(maxp, field::maxp::composite_points, composite.points);
  set_u16(maxp, field::maxp::composite_contours, composite.contours);
  set_u16(maxp, field::maxp::components, composite.components);
  set_u16(maxp, field::maxp::depth, composite.depth);
}

// `bearing` gives a glyph's new one from its id and its old one.
template <class Bearing>
void store_metrics(const std::vector<NewGlyph>& glyphs, std::string& header, std::string& metrics,
                   double Point::*axis, Bearing bearing) {
  const MetricsTable old(header, metrics);
  int widest = 0, least_before = 0x7FFF, least_after = 0x7FFF, extent = -0x7FFF;
  for (unsigned id = 0; id < glyphs.size(); ++id) {
    const int advance = old[id].advance, before = bearing(id, old[id].bearing);
    const int reach = before + static_cast<int>(size(box_of(glyphs[id].record)).*axis);
    if (std::max({std::abs(before), std::abs(reach), std::abs(advance - reach)}) > 0x7FFF &&
        !glyphs[id].record.empty())
      throw Error(Code::past_limit,
                  fmt::format("the metrics of glyph {} are too large for TrueType's tables", id));
    set_u16(metrics, old.bearing_field(id), before);
    widest = std::max(widest, advance);
    if (glyphs[id].record.empty()) continue;
    least_before = std::min(least_before, before);
    least_after = std::min(least_after, advance - reach);
    extent = std::max(extent, reach);
  }
  if (least_before > extent) least_before = least_after = extent = 0;
  set_each(header, field::metrics_header::extremes, {widest, least_before, least_after, extent});
}

// The height from which a glyph hangs in vertical text. TrueType has it only as the top of the
// glyph's box plus its bearing; CFF may have it in VORG.
int vertical_origin(const Font& font, unsigned id, int old_bearing) {
  if (font.glyf() != nullptr)
    return old_bearing + static_cast<int>(box_of(font.glyf()->data(id)).max.y);
  if (!font.container().has("VORG")) {
    const Box box = bounds(font.contours(id));
    return old_bearing + (is_empty(box) ? 0 : static_cast<int>(std::lround(-box.min.y)));
  }
  hb_position_t x = 0, y = 0;
  hb_font_get_glyph_v_origin(font.shaper(), id, &x, &y);
  return y;
}

}  // namespace

Tables carried_tables(const Font& font) {
  Tables tables;
  for (const auto& [tag, data] : font.container().tables())
    if (!is_one_of(tag, {"CFF ", "CFF2", "VORG", "DSIG"})) tables.emplace(tag, data);
  return tables;
}

bool erase_tables(Tables& tables, std::initializer_list<std::string_view> tags) {
  return std::erase_if(tables, [&](const auto& table) { return is_one_of(table.first, tags); }) > 0;
}

std::string& required(Tables& tables, const std::string& tag, std::size_t size) {
  if (tables[tag].size() < size)
    throw Error(Code::damaged_font, fmt::format("the {} table is missing or cut short", tag));
  return tables[tag];
}

void store_advances(const Font& font, std::vector<NewGlyph>& glyphs, Tables& tables) {
  std::string& header = required(tables, "hhea", field::metrics_header::size);
  const MetricsTable old(header, tables["hmtx"]);
  std::vector<GlyphMetrics> all(glyphs.size());
  for (unsigned id = 0; id < glyphs.size(); ++id)
    all[id] = {glyphs[id].advance.value_or(old[id].advance), old[id].bearing};
  write_metrics(all, header, tables["hmtx"]);
  for (unsigned id = 0; id < glyphs.size(); ++id) {
    std::string& record = glyphs[id].record;
    if (record.empty() || ByteReader(record, "a glyph").i16() >= 0) continue;
    std::size_t at = glyph_header_size;
    for (const Component& part : font.glyf()->components(id)) {
      const unsigned flags = ByteReader(record, "a glyph", at).u16();
      if ((glyphs[id].advance || glyphs[part.glyph].advance) &&
          all[id].advance != all[part.glyph].advance)
        set_u16(record, at, flags & ~Component::use_my_metrics);
      at += part.bytes.size();
    }
  }
}

void store_glyphs(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables) {
  store_outlines(glyphs, tables);
  store_maxima(font.glyph_count(), tables);
  store_metrics(glyphs, required(tables, "hhea", field::metrics_header::size), tables["hmtx"],
                &Point::x, [&](unsigned id, int old) {
                  return glyphs[id].changed || glyphs[id].is_moved
                             ? static_cast<int>(box_of(glyphs[id].record).min.x) - glyphs[id].left
                             : old;
                });
  if (!tables.contains("vmtx")) return;
  store_metrics(glyphs, required(tables, "vhea", field::metrics_header::size), tables["vmtx"],
                &Point::y, [&](unsigned id, int old) {
                  if (!glyphs[id].changed) return old;
                  return vertical_origin(font, id, old) -
                         static_cast<int>(box_of(glyphs[id].record).max.y);
                });
}

void store_new_glyphs(const std::vector<NewGlyph>& glyphs, Tables& tables) {
  std::vector<GlyphMetrics> all;
  all.reserve(glyphs.size());
  for (const NewGlyph& glyph : glyphs)
    all.push_back({glyph.advance.value(), static_cast<int>(box_of(glyph.record).min.x)});
  write_metrics(all, tables["hhea"], tables["hmtx"]);
  store_outlines(glyphs, tables);
  set_u16(tables["maxp"], field::maxp::glyphs, glyphs.size());
  store_maxima(static_cast<unsigned>(glyphs.size()), tables);
  store_metrics(glyphs, tables["hhea"], tables["hmtx"], &Point::x,
                [](unsigned /*id*/, int bearing) { return bearing; });
}

void widen_clipping(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables) {
  const auto os2 = tables.find("OS/2");
  if (os2 == tables.end() || os2->second.size() < field::os2::size) return;
  for (const std::size_t at : {field::os2::win_ascent, field::os2::win_descent}) {
    const auto reach = [&](const Box& box) {
      return at == field::os2::win_ascent ? box.max.y : -box.min.y;
    };
    const double old_limit = ByteReader(os2->second, "the OS/2 table", at).u16();
    double limit = old_limit;
    for (unsigned id = 0; id < glyphs.size(); ++id) {
      const double now = reach(unite(box_of(glyphs[id].record), glyphs[id].reach));
      if (!glyphs[id].changed || now <= limit) continue;
      const double before =
          reach(font.glyf() != nullptr ? box_of(font.glyf()->data(id))
                                       : transformed(scaling(1, -1), bounds(font.contours(id))));
      if (before <= old_limit || now > before + glyphs[id].tolerance + 1) limit = now;
    }
    set_u16(os2->second, at, limit);
  }
}

void store_names(const Font& font, Tables& tables) {
  constexpr std::size_t first_own_name = 258;
  std::string& post = tables["post"];
  post.resize(field::post::size);
  set_version(post, 3);
  // A CID-keyed font numbers its glyphs instead.
  if (font.glyph_count() < 2 || font.own_name(1).empty()) return;
  if (first_own_name + font.glyph_count() > 0x10000)
    throw Error(Code::past_limit, "the font has too many glyph names for TrueType's tables");
  set_version(post, 2);
  put(post, 2, font.glyph_count());
  std::string names;
  for (unsigned id = 0; id < font.glyph_count(); ++id) {
    put(post, 2, id == 0 ? 0 : first_own_name + id - 1);
    if (id == 0) continue;
    const std::string name = font.own_name(id);
    put(names, 1, name.size());
    names += name;
  }
  post += names;
}

std::string assemble(const Tables& tables) {
  const auto builder = owned(hb_face_builder_create());
  for (const auto& [tag, data] : tables)
    if (hb_face_builder_add_table(builder.get(), tag_of(tag), blob_of(data).get()) == 0)
      throw Error(Code::damaged_font, "a table cannot be added to the font");
  std::string file = bytes_of(owned(hb_face_reference_blob(builder.get())));
  if (file.empty()) throw Error(Code::damaged_font, "the font cannot be assembled");
  return file;
}

}  // namespace CONIFY_NAMESPACE
