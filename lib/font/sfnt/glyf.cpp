#include "font/sfnt/glyf.hpp"

#include "font/sfnt/bytes.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

SimpleGlyph read_simple_glyph(std::string_view record) {
  ByteReader in(record, "its outline");
  const int contours = in.i16();
  in.take(glyph_header_size - 2);
  if (contours <= 0) return {};
  std::vector<std::size_t> starts{0};
  for (int i = 0; i < contours; ++i) starts.push_back(in.u16() + 1);
  if (!std::is_sorted(starts.begin(), starts.end()))
    throw Error(Code::damaged_font, "its contours are out of order");
  const std::size_t count = starts.back();
  const std::string_view instructions = in.take(in.u16());
  std::vector<unsigned char> flags;
  flags.reserve(count);
  while (flags.size() < count) {
    const auto flag = static_cast<unsigned char>(in.u8());
    flags.insert(flags.end(), (flag & point_flag::repeat) != 0 ? in.u8() + 1 : 1, flag);
  }
  std::vector<Point> points(count);
  for (const int axis : {0, 1}) {
    double at = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const bool one_byte = (flags[i] >> axis & point_flag::one_byte) != 0,
                 same_or_positive = (flags[i] >> axis & point_flag::same_or_positive) != 0;
      at += one_byte ? (same_or_positive ? 1.0 : -1.0) * in.u8() : same_or_positive ? 0 : in.i16();
      (axis == 0 ? points[i].x : points[i].y) = at;
    }
  }
  std::vector<bool> starts_off_curve;
  for (int i = 0; i < contours; ++i) {
    const Point *first = points.data() + starts[i], *end = points.data() + starts[i + 1];
    if (std::adjacent_find(first, end, std::not_equal_to()) != end)
      starts_off_curve.push_back((flags[starts[i]] & point_flag::on_curve) == 0);
  }
  std::vector<bool> on_curve(count);
  for (std::size_t i = 0; i < count; ++i) on_curve[i] = (flags[i] & point_flag::on_curve) != 0;
  starts.erase(starts.begin());
  return {std::move(points), std::move(starts_off_curve), in.offset(),
          instructions,      std::move(on_curve),         std::move(starts)};
}

Box box_of(std::string_view record) {
  if (record.empty()) return {{}, {}};
  ByteReader in(record, "a glyph", 2);
  const auto corner = [&] { return Point{1.0 * in.i16(), 1.0 * in.i16()}; };
  return {corner(), corner()};
}

std::size_t flags_offset(std::string_view record) {
  ByteReader in(record, "its outline");
  in.take(glyph_header_size - 2 + 2 * std::size_t{in.u16()});
  in.take(in.u16());
  return in.offset();
}

std::string_view GlyfTable::data(unsigned glyph) const {
  const std::size_t width = long_offsets_ ? 4 : 2, scale = long_offsets_ ? 1 : 2;
  ByteReader offsets(loca_, "the loca table", width * glyph);
  const std::size_t start = scale * offsets.unsigned_field(width);
  const std::size_t end = scale * offsets.unsigned_field(width);
  if (start == end) return {};
  return ByteReader(glyf_, "the glyf table", start).take(end - start);
}

std::vector<Component> GlyfTable::components(unsigned glyph) const {
  const std::string_view bytes = data(glyph);
  std::vector<Component> all;
  ByteReader in(bytes, "its list of components");
  if (bytes.empty() || in.i16() >= 0) return all;
  in.take(glyph_header_size - 2);
  do {
    const std::size_t start = in.offset();
    Component& part = all.emplace_back();
    part.flags = in.u16();
    part.glyph = in.u16();
    const auto has = [&](unsigned flag) { return part.has(flag); };
    const auto argument = [&] {
      if (has(Component::xy_values)) return has(Component::words) ? in.i16() : in.i8();
      return static_cast<int>(in.unsigned_field(has(Component::words) ? 2 : 1));
    };
    const auto factor = [&] { return in.i16() / 16384.0; };
    const int x = argument(), y = argument();
    part.arguments = {x, y};
    Affine& m = part.transform;
    if (has(Component::one_scale)) {
      m.a = m.d = factor();
    } else if (has(Component::two_scales)) {
      m.a = factor();
      m.d = factor();
    } else if (has(Component::matrix)) {
      m.a = factor();
      m.b = factor();
      m.c = factor();
      m.d = factor();
    }
    Point offset = has(Component::xy_values) ? Point{1.0 * x, 1.0 * y} : Point{};
    if (has(Component::scaled_offset)) offset = m * offset;
    m.e = offset.x;
    m.f = offset.y;
    part.bytes = bytes.substr(start, in.offset() - start);
  } while ((all.back().flags & Component::more) != 0);
  return all;
}

void GlyfTable::add(unsigned glyph, std::size_t depth, GlyphSize& size) const {
  if (glyph >= count_)
    throw Error(Code::damaged_font, fmt::format("its component {} does not exist", glyph));
  if (depth > limits::component_depth)
    throw Error(
        Code::past_limit,
        fmt::format("its components refer to themselves, or nest past the limit of {} levels",
                    limits::component_depth));
  if (size.points > 0xFFFF || size.components > limits::components)
    throw Error(
        Code::past_limit,
        fmt::format("it is past the limit of 65535 points or {} components", limits::components));
  size.depth = std::max(size.depth, depth);
  const std::vector<Component> parts = components(glyph);
  if (parts.empty() && !data(glyph).empty()) {
    const SimpleGlyph simple = read_simple_glyph(data(glyph));
    size.points += simple.points.size();
    size.starts_off_curve.insert(size.starts_off_curve.end(), simple.starts_off_curve.begin(),
                                 simple.starts_off_curve.end());
    size.drawn_by.push_back(simple.starts_off_curve.size());
    size.contours += ByteReader(data(glyph), "its outline").u16();
  }
  size.components += parts.size();
  for (const Component& part : parts) add(part.glyph, depth + 1, size);
}

GlyphSize GlyfTable::check(unsigned glyph) const {
  GlyphSize size;
  add(glyph, 0, size);
  return size;
}

bool GlyfTable::overlaps(unsigned glyph) const {
  const std::string_view record = data(glyph);
  if (!record.empty() && ByteReader(record, "its outline").i16() > 0)
    return (ByteReader(record, "its outline", flags_offset(record)).u8() & point_flag::overlap) !=
           0;
  return ranges::any_of(components(glyph), [&](const Component& part) {
    return (part.flags & Component::overlap) != 0 || overlaps(part.glyph);
  });
}

std::vector<Point> GlyfTable::points(unsigned glyph) const {
  if (data(glyph).empty()) return {};
  std::vector<Point> all = read_simple_glyph(data(glyph)).points;
  for (const Component& part : components(glyph))
    for (const Point p : points(part.glyph)) all.push_back(part.transform * p);
  return all;
}

}  // namespace CONIFY_NAMESPACE
