#include "font/truetype/glyph_store.hpp"

#include "fit/grid.hpp"
#include "font/sfnt/bytes.hpp"
#include "font/sfnt/metrics.hpp"
#include "font/truetype/grid_outline.hpp"
#include "font/truetype/writer.hpp"
#include "geometry/bezier.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The box of the new points of a composite's components, under the map.
Box components_box(const Font& font, const std::vector<NewGlyph>& glyphs, unsigned id,
                   const Affine& map = {}) {
  Box box;
  for (const Component& part : font.glyf()->components(id)) {
    const Affine m = map * part.transform;
    const std::string& record = glyphs[part.glyph].record;
    if (record.empty()) continue;
    if (m.b == 0 && m.c == 0) {
      box = unite(box, transformed(m, box_of(record)));
    } else if (ByteReader(record, "a glyph").i16() < 0) {
      box = unite(box, components_box(font, glyphs, part.glyph, m));
    } else {
      for (const Point p : read_simple_glyph(record).points) box = unite(box, m * p);
    }
  }
  return box;
}

class Composer {
 public:
  Composer(const Font& font, const Font& exact, bool renew, std::vector<NewGlyph>& glyphs)
      : font_(font), exact_(exact), renew_(renew), glyphs_(glyphs), settled_(glyphs.size()) {}

  // Components first. The input has been checked for cycles.
  void settle(unsigned id) {
    if (settled_[id]) return;
    settled_[id] = true;
    const std::vector<Component> parts = font_.glyf()->components(id);
    NewGlyph& glyph = glyphs_[id];
    bool touched = glyph.changed || (renew_ && has_stale_box(id, parts));
    for (const Component& part : parts) {
      settle(part.glyph);
      touched = touched || glyphs_[part.glyph].changed;
    }
    if (!touched || (!parts.empty() && compose(id, parts)) || glyph.changed) return;
    const auto flat =
        fit_to_grid({.contours = exact_.contours(id), .tolerance = glyphs_[id].tolerance});
    if (!flat) throw GridTooCoarse();
    glyph.record = glyph_record(*flat, font_.glyf()->overlaps(id));
    glyph.error = flat->error;
    glyph.changed = true;
  }

 private:
  double shift(unsigned id) const { return glyphs_[id].changed ? 0 : bearing_shift(font_, id); }

  // Whether the input's box, or its bearing, disagrees with its points.
  bool has_stale_box(unsigned id, const std::vector<Component>& parts) const {
    const std::string& record = glyphs_[id].record;
    if (record.empty() || ranges::any_of(parts, &Component::is_placed_by_points)) return false;
    Box box = components_box(font_, glyphs_, id);
    for (const Point p : read_simple_glyph(record).points) box = unite(box, p);
    return !is_empty(box) &&
           (shift(id) != 0 || Box{on_grid(box.min), on_grid(box.max)} != box_of(record));
  }

  bool compose(unsigned id, const std::vector<Component>& parts) {
    const Affine flip = scaling(1, -1);
    std::vector<Bezier> drawn;
    double error = 0;
    for (const Component& part : parts) {
      const NewGlyph& inner = glyphs_[part.glyph];
      // Point numbers have changed; and borrowed metrics must not move the whole.
      if (part.is_placed_by_points() ||
          (part.has(Component::use_my_metrics) && shift(part.glyph) != 0))
        return false;
      const std::vector<Bezier> curves = beziers_of(
          inner.exact, flip * part.transform * flip * translation({-shift(part.glyph), 0}));
      drawn.insert(drawn.end(), curves.begin(), curves.end());
      error = std::max(error, inner.error * magnification(part.transform));
    }
    error += separation(drawn, beziers_of(glyphs_[id].exact, {}));
    if (!(error <= glyphs_[id].tolerance) || is_empty(components_box(font_, glyphs_, id)))
      return false;
    NewGlyph& glyph = glyphs_[id];
    glyph.record = renewed_composite(font_, glyphs_, id);
    glyph.error = error;
    glyph.changed = true;
    return true;
  }

  const Font &font_, &exact_;
  bool renew_;
  std::vector<NewGlyph>& glyphs_;
  std::vector<bool> settled_;
};

}  // namespace

int bearing_shift(const Font& font, unsigned id) {
  const Container& tables = font.container();
  return MetricsTable(tables.table("hhea"), tables.table("hmtx"))[id].bearing -
         static_cast<int>(box_of(font.glyf()->data(id)).min.x);
}

void settle_composites(const Font& font, const Font& exact, bool renew,
                       std::vector<NewGlyph>& glyphs) {
  Composer composer(font, exact, renew, glyphs);
  for (unsigned id = 0; id < glyphs.size(); ++id) composer.settle(id);
}

std::string renewed_composite(const Font& font, const std::vector<NewGlyph>& glyphs, unsigned id) {
  const std::string_view record = font.glyf()->data(id);
  return glyph_header(-1, components_box(font, glyphs, id)) +
         without_hints(record, font.glyf()->components(id)).substr(glyph_header_size);
}

bool clear_overlap_flags(std::vector<NewGlyph>& glyphs) {
  bool is_cleared = false;
  for (NewGlyph& glyph : glyphs) {
    std::string& record = glyph.record;
    const int contours =
        glyph.is_united && !record.empty() ? ByteReader(record, "a glyph").i16() : 0;
    if (contours == 0) continue;
    // A composite has it in the high byte of its first component's flags.
    const std::size_t at = contours < 0 ? glyph_header_size : flags_offset(record);
    const unsigned flag = contours < 0 ? Component::overlap >> 8 : point_flag::overlap;
    const unsigned flags = ByteReader(record, "a glyph", at).u8();
    is_cleared = is_cleared || (flags & flag) != 0;
    record[at] = static_cast<char>(flags & ~flag);
  }
  return is_cleared;
}

std::string without_hints(std::string_view record, const std::vector<Component>& components) {
  std::string out(record.substr(0, glyph_header_size));
  for (const Component& part : components) {
    put(out, 2, part.flags & ~Component::instructions);
    out += part.bytes.substr(2);
  }
  if (record.empty() || !components.empty()) return out;
  ByteReader in(record, "a glyph");
  const std::size_t contours = in.u16();
  if (contours == 0) return {};
  in.take(glyph_header_size - 2);
  out += in.take(2 * contours);
  in.take(in.u16());
  put(out, 2, 0);
  return out.append(record.substr(0, read_simple_glyph(record).size).substr(in.offset()));
}

}  // namespace CONIFY_NAMESPACE
