#include "font/truetype/bearings.hpp"

#include "fit/grid.hpp"
#include "font/sfnt/fields.hpp"
#include "font/truetype/records.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Of the record that is to be written: a composite may have become a simple glyph.
std::vector<Component> parts_of(const Font& font, const NewGlyph& glyph, unsigned id) {
  const bool is_composite = !glyph.record.empty() && ByteReader(glyph.record, "a glyph").i16() < 0;
  return is_composite ? font.glyf()->components(id) : std::vector<Component>();
}

// How far renderers move the glyph to the right.
int drawn_shift(const Font& font, const std::vector<NewGlyph>& glyphs, unsigned id) {
  int shift = glyphs[id].changed ? -glyphs[id].left : bearing_shift(font, id);
  for (const Component& part : parts_of(font, glyphs[id], id))
    if (part.has(Component::use_my_metrics)) shift = drawn_shift(font, glyphs, part.glyph);
  return shift;
}

void move_simple(NewGlyph& glyph, int shift) {
  if (shift == 0 || glyph.record.empty()) return;
  SimpleGlyph simple = read_simple_glyph(glyph.record);
  if (simple.points.empty()) return;
  for (Point& p : simple.points) p.x += shift;
  const bool overlaps = (glyph.record[flags_offset(glyph.record)] & point_flag::overlap) != 0;
  glyph.record = simple_record(simple, overlaps);
}

// Each offset makes up for the move of its component. Returns the largest error of a component
// whose offset had to be rounded.
double move_composite(const std::vector<Component>& parts, const std::vector<int>& shifts,
                      unsigned id, std::vector<NewGlyph>& glyphs) {
  const Point shift{1.0 * shifts[id], 0};
  std::vector<Point> offsets;
  double error = 0;
  bool moves = shifts[id] != 0;
  for (const Component& part : parts) {
    const Affine& m = part.transform;
    const Point change = shift - shifts[part.glyph] * Point{m.a, m.b};
    // Such an offset goes through the component's matrix.
    const Affine scale = part.has(Component::scaled_offset) ? Affine{m.a, m.b, m.c, m.d} : Affine();
    const Point step = on_grid(inverse(scale).value_or(Affine()) * change);
    offsets.push_back(Point{1.0 * part.arguments[0], 1.0 * part.arguments[1]} + step);
    if (const double rounding = distance(scale * step, change);
        rounding > 0 && part.has(Component::xy_values))
      error = std::max(error, rounding + magnification(m) * glyphs[part.glyph].error);
    moves = moves || step != Point{};
  }
  std::string& record = glyphs[id].record;
  if (moves)
    record = composite_record(record, parts, offsets,
                              transformed(translation(shift), box_of(record)), false);
  return error;
}

}  // namespace

void move_points_to_bearings(const Font& font, std::vector<NewGlyph>& glyphs, Tables& tables,
                             std::vector<Diagnostic>& warnings) {
  constexpr unsigned bearing_is_left_edge = 1 << 1, vertical_layout = 1 << 5;
  set_bits(required(tables, "head", field::head::size), field::head::flags,
           bearing_is_left_edge | vertical_layout, bearing_is_left_edge);
  if (font.glyf() == nullptr) return;
  std::vector<int> shifts(glyphs.size());
  for (unsigned id = 0; id < glyphs.size(); ++id) shifts[id] = drawn_shift(font, glyphs, id);
  for (unsigned id = 0; id < glyphs.size(); ++id) {
    NewGlyph& glyph = glyphs[id];
    if (const std::vector<Component> parts = parts_of(font, glyph, id); parts.empty()) {
      move_simple(glyph, shifts[id]);
    } else if (const double error = move_composite(parts, shifts, id, glyphs);
               error > glyph.tolerance) {
      warnings.push_back(
          coded(Code::tolerance_widened,
                fmt::format(
                    "glyph {} is within {:.2f} units only, as the offset of a component is rounded",
                    id, error)));
    }
    glyph.left = 0;
    glyph.is_moved = true;
  }
}

}  // namespace CONIFY_NAMESPACE
