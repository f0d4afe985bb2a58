// The structure of TrueType's glyf table. HarfBuzz draws a damaged glyph as nothing, without a
// word, so glyphs are checked here first.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "conify/point.hpp"

namespace CONIFY_NAMESPACE {

// A glyph's record starts with its number of contours and its box.
constexpr std::size_t glyph_header_size = 10;

// The two for a coordinate are those of x; y's lie one bit higher.
namespace point_flag {
constexpr unsigned on_curve = 0x1, one_byte = 0x2, repeat = 0x8, same_or_positive = 0x10,
                   overlap = 0x40;
}

struct SimpleGlyph {
  std::vector<Point> points;  // with y up
  // For each contour that is more than a point: whether its first point is off the curve.
  std::vector<bool> starts_off_curve;
  std::size_t size = 0;  // of the record without its padding
  std::string_view instructions{};
  std::vector<bool> on_curve{};
  std::vector<std::size_t> ends{};  // for each contour, how many points there are up to its end
};

// Throws if the record is damaged.
SimpleGlyph read_simple_glyph(std::string_view record);

// From a record's header, with y up; a point at the origin for an empty glyph.
Box box_of(std::string_view record);

// Where the flags of a simple glyph's points start in its record.
std::size_t flags_offset(std::string_view record);

struct Component {
  static constexpr unsigned words = 0x1, xy_values = 0x2, one_scale = 0x8, more = 0x20,
                            two_scales = 0x40, matrix = 0x80, instructions = 0x100,
                            use_my_metrics = 0x200, overlap = 0x400, scaled_offset = 0x800;

  unsigned glyph = 0, flags = 0;
  Affine transform;        // with y up; it has no offset if the component is placed by points
  std::string_view bytes;  // its record
  // Its offset before any scaling; or the number of a point before it, and of its own that goes
  // there.
  std::array<int, 2> arguments{};

  bool has(unsigned flag) const { return (flags & flag) != 0; }
  bool is_placed_by_points() const { return !has(xy_values); }
};

// With all components resolved.
struct GlyphSize {
  std::size_t points = 0, contours = 0, components = 0, depth = 0;
  std::vector<bool> starts_off_curve{};  // as in SimpleGlyph
  std::vector<std::size_t> drawn_by{};   // how many of those each simple glyph has
};

class GlyfTable {
 public:
  GlyfTable(std::string_view glyf, std::string_view loca, bool long_offsets, unsigned count)
      : glyf_(glyf), loca_(loca), long_offsets_(long_offsets), count_(count) {}

  std::string_view data(unsigned glyph) const;

  // Empty for a simple glyph.
  std::vector<Component> components(unsigned glyph) const;

  // Throws if the glyph or any of its components is damaged.
  GlyphSize check(unsigned glyph) const;

  // These two take a glyph that has been checked.

  // Whether it, or a component, is flagged as having contours that overlap.
  bool overlaps(unsigned glyph) const;

  // As they are numbered for hinting.
  std::vector<Point> points(unsigned glyph) const;

 private:
  void add(unsigned glyph, std::size_t depth, GlyphSize& size) const;

  std::string_view glyf_, loca_;
  bool long_offsets_;
  unsigned count_;
};

}  // namespace CONIFY_NAMESPACE
