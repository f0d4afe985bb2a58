#include "font/truetype/anchors.hpp"

#include <set>

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The formats of an anchor and of a caret.
constexpr unsigned by_coordinate = 1, by_point = 2;

// A layout table that is edited in place. Positions count from its start.
class LayoutTable {
 public:
  LayoutTable(std::string& bytes, std::string_view what, const std::vector<NewGlyph>& glyphs)
      : bytes_(bytes), what_(what), glyphs_(glyphs), reads_left_(64 * bytes.size() + 0x100000) {}

  // Offsets can share their targets, so a small table could otherwise take for ever.
  std::size_t at(std::size_t position) {
    if (reads_left_-- == 0)
      throw Error(Code::damaged_font, std::string(what_) + " repeats itself without end");
    return ByteReader(bytes_, what_, position).u16();
  }

  void set(std::size_t position, double value) { set_u16(bytes_, position, value); }

  // Where the offset in a field of the subtable at `base` leads.
  std::size_t target(std::size_t base, std::size_t field) { return base + at(base + field); }

  // Visits the changed glyphs of a coverage table with their index in it, if that is below `count`.
  template <class Visit>
  void for_changed(std::size_t coverage, std::size_t count, Visit visit) {
    const bool in_ranges = at(coverage) == 2;
    for (std::size_t i = 0, records = at(coverage + 2); i < records; ++i) {
      const std::size_t record = coverage + 4 + (in_ranges ? 6 : 2) * i, first = at(record);
      for (std::size_t id = first; id <= at(record + (in_ranges ? 2 : 0)); ++id) {
        const std::size_t index = in_ranges ? at(record + 4) + id - first : i;
        if (index < count && id < glyphs_.size() && glyphs_[id].changed) visit(id, index);
      }
    }
  }

 private:
  std::string& bytes_;
  std::string_view what_;
  const std::vector<NewGlyph>& glyphs_;
  std::size_t reads_left_;
};

// An anchor by point starts as one by coordinates does.
void release_anchors(LayoutTable& gpos, std::size_t base, std::size_t field, std::size_t count) {
  for (; count > 0; --count, field += 2)
    if (const std::size_t anchor = gpos.target(base, field);
        anchor != base && gpos.at(anchor) == by_point)
      gpos.set(anchor, by_coordinate);
}

void release_subtable(LayoutTable& gpos, std::size_t type, std::size_t start) {
  constexpr std::size_t cursive = 3, on_ligature = 5, on_mark = 6, extension = 9;
  if (type == extension) {
    type = gpos.at(start + 2);
    start += gpos.at(start + 4) << 16 | gpos.at(start + 6);
  }
  if (type == cursive)
    gpos.for_changed(
        gpos.target(start, 2), gpos.at(start + 4),
        [&](std::size_t /*id*/, std::size_t i) { release_anchors(gpos, start, 6 + 4 * i, 2); });
  if (type <= cursive || type > on_mark) return;
  const std::size_t classes = gpos.at(start + 6);
  const std::size_t marks = gpos.target(start, 8), bases = gpos.target(start, 10);
  gpos.for_changed(gpos.target(start, 2), gpos.at(marks), [&](std::size_t /*id*/, std::size_t i) {
    release_anchors(gpos, marks, 4 + 4 * i, 1);
  });
  gpos.for_changed(gpos.target(start, 4), gpos.at(bases), [&](std::size_t /*id*/, std::size_t i) {
    if (type != on_ligature) return release_anchors(gpos, bases, 2 + 2 * classes * i, classes);
    const std::size_t parts = gpos.target(bases, 2 + 2 * i);
    release_anchors(gpos, parts, 2, gpos.at(parts) * classes);
  });
}

void release_lookups(LayoutTable gpos) {
  const std::size_t list = gpos.target(0, 8);
  std::set<std::size_t> seen;
  for (std::size_t i = 0; list != 0 && i < gpos.at(list); ++i) {
    const std::size_t lookup = gpos.target(list, 2 + 2 * i);
    for (std::size_t k = 0; k < gpos.at(lookup + 4); ++k)
      if (const std::size_t start = gpos.target(lookup, 6 + 2 * k); seen.insert(start).second)
        release_subtable(gpos, gpos.at(lookup), start);
  }
}

void release_carets(const GlyfTable& glyf, LayoutTable gdef) {
  constexpr std::size_t attachments_field = 6, carets_field = 8;
  // This list only repeats the points that the anchors name.
  if (gdef.at(attachments_field) != 0) gdef.set(attachments_field, 0);
  const std::size_t list = gdef.target(0, carets_field);
  if (list == 0) return;
  gdef.for_changed(gdef.target(list, 0), gdef.at(list + 2), [&](std::size_t id, std::size_t i) {
    const std::size_t carets = gdef.target(list, 4 + 2 * i);
    for (std::size_t k = 0; k < gdef.at(carets); ++k) {
      const std::size_t caret = gdef.target(carets, 2 + 2 * k);
      if (gdef.at(caret) != by_point) continue;
      const std::vector<Point> points = glyf.points(static_cast<unsigned>(id));
      const std::size_t number = gdef.at(caret + 2);
      gdef.set(caret, by_coordinate);
      // A shaper takes 0 for a point that does not exist.
      gdef.set(caret + 2, number < points.size() ? std::round(points[number].x) : 0);
    }
  });
}

}  // namespace

void release_points(const Font& font, const std::vector<NewGlyph>& glyphs, Tables& tables) {
  if (tables.contains("GPOS")) release_lookups({tables["GPOS"], "the GPOS table", glyphs});
  if (tables.contains("GDEF") && font.glyf() != nullptr)
    release_carets(*font.glyf(), {tables["GDEF"], "the GDEF table", glyphs});
}

}  // namespace CONIFY_NAMESPACE
