#include "font/instance/glyphs.hpp"

#include "fit/grid.hpp"
#include "font/truetype/records.hpp"
#include "font/variable/varying_glyph.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The contours of a variable font may always overlap; those of a static one have to say so.
std::string pinned_record(const Font& font, const VaryingGlyph& glyph, const SimpleGlyph& placed) {
  if (glyph.components().empty()) return simple_record(placed, true);
  Box box;
  for (const Point p : placed.points) box = unite(box, p);
  std::vector<Point> offsets = glyph.points_at(font.location()).own;
  for (Point& offset : offsets) offset = on_grid(offset);
  return composite_record(font.glyf()->data(glyph.id()), glyph.components(), offsets, box, true);
}

}  // namespace

PinnedGlyphs pin_glyphs(const Font& font) {
  const GvarTable gvar(font.container().table("gvar"), font.position().size());
  PinnedGlyphs pinned;
  for (unsigned id = 0; id < font.glyph_count(); ++id) {
    font.glyf()->check(id);
    const VaryingGlyph glyph(font, gvar, id);
    const VaryingGlyph::Placed placed = glyph.placed_at(font.location(), true);
    std::string record = pinned_record(font, glyph, placed.glyph);
    pinned.left_bearings.push_back(
        static_cast<int>(box_of(record).min.x - on_grid(placed.phantoms.left).x));
    pinned.glyphs.push_back({std::move(record)});
  }
  return pinned;
}

}  // namespace CONIFY_NAMESPACE
