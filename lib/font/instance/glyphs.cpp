#include "font/instance/glyphs.hpp"

#include "fit/grid.hpp"
#include "font/truetype/grid_outline.hpp"
#include "font/variable/varying_glyph.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The contours of a variable font may always overlap; those of a static one have to say so.
std::string pinned_simple(const SimpleGlyph& glyph) {
  GridOutline outline;
  std::size_t i = 0;
  for (const std::size_t end : glyph.ends) {
    std::vector<GridPoint>& contour = outline.contours.emplace_back();
    for (; i < end; ++i)
      contour.push_back({static_cast<int>(glyph.points[i].x), static_cast<int>(glyph.points[i].y),
                         glyph.on_curve[i]});
  }
  return glyph_record(outline, true, glyph.instructions);
}

std::string pinned_component(const Component& part, Point offset, bool is_first) {
  const unsigned flags = part.flags | (is_first ? Component::overlap : 0);
  std::string out;
  if (!part.has(Component::xy_values)) {
    put(out, 2, flags);
    return out.append(part.bytes.substr(2));
  }
  if (magnitude(offset) > 0x7FFF)
    throw Error(Code::past_limit, "the offset of a component is too large for TrueType's tables");
  const bool words = magnitude(offset) > 127;
  put(out, 2, (flags & ~Component::words) | (words ? Component::words : 0));
  put(out, 2, part.glyph);
  for (const double argument : {offset.x, offset.y}) put(out, words ? 2 : 1, argument);
  return out.append(part.bytes.substr(part.has(Component::words) ? 8 : 6));
}

std::string pinned_composite(const Font& font, const VaryingGlyph& glyph,
                             const SimpleGlyph& placed) {
  Box box;
  for (const Point p : placed.points) box = unite(box, p);
  std::string out = glyph_header(-1, is_empty(box) ? Box{{}, {}} : box);
  const std::vector<Point> offsets = glyph.points_at(font.location()).own;
  std::size_t read = glyph_header_size;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    out += pinned_component(glyph.components()[i], on_grid(offsets[i]), i == 0);
    read += glyph.components()[i].bytes.size();
  }
  // Its instructions follow.
  return out.append(font.glyf()->data(glyph.id()).substr(read));
}

}  // namespace

PinnedGlyphs pin_glyphs(const Font& font) {
  const GvarTable gvar(font.container().table("gvar"), font.position().size());
  PinnedGlyphs pinned;
  for (unsigned id = 0; id < font.glyph_count(); ++id) {
    font.glyf()->check(id);
    const VaryingGlyph glyph(font, gvar, id);
    const VaryingGlyph::Placed placed = glyph.placed_at(font.location(), true);
    std::string record = glyph.components().empty() ? pinned_simple(placed.glyph)
                                                    : pinned_composite(font, glyph, placed.glyph);
    pinned.left_bearings.push_back(
        static_cast<int>(box_of(record).min.x - on_grid(placed.phantoms.left).x));
    pinned.glyphs.push_back({std::move(record)});
  }
  return pinned;
}

}  // namespace CONIFY_NAMESPACE
