#include "font/truetype/records.hpp"

#include "font/sfnt/bytes.hpp"
#include "font/truetype/grid_outline.hpp"
#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string component_record(const Component& part, unsigned flags, Point offset) {
  std::string out;
  if (part.is_placed_by_points()) {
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

}  // namespace

std::string simple_record(const SimpleGlyph& glyph, bool overlaps) {
  GridOutline outline;
  std::size_t i = 0;
  for (const std::size_t end : glyph.ends) {
    std::vector<GridPoint>& contour = outline.contours.emplace_back();
    for (; i < end; ++i)
      contour.push_back({static_cast<int>(glyph.points[i].x), static_cast<int>(glyph.points[i].y),
                         glyph.on_curve[i]});
  }
  return glyph_record(outline, overlaps, glyph.instructions);
}

std::string composite_record(std::string_view old_record, const std::vector<Component>& parts,
                             const std::vector<Point>& offsets, const Box& box, bool overlaps) {
  std::string out = glyph_header(-1, box);
  ByteReader old(old_record, "a glyph", glyph_header_size);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const unsigned flags = ByteReader(old.take(parts[i].bytes.size()), "a glyph").u16();
    out += component_record(parts[i], flags | (overlaps && i == 0 ? Component::overlap : 0),
                            offsets[i]);
  }
  // Its instructions follow.
  return out.append(old_record.substr(old.offset()));
}

}  // namespace CONIFY_NAMESPACE
