#include "font/variable/varying_glyph.hpp"

#include "fit/grid.hpp"
#include "font/read/outline_sink.hpp"
#include "font/sfnt/metrics.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view gvar_name = "the gvar table";

// Zeros if the font has no such table.
GlyphMetrics stored_metrics(const Container& font, std::string_view header,
                            std::string_view metrics, std::size_t id) {
  if (!font.has(header) || !font.has(metrics)) return {};
  return MetricsTable(font.table(header), font.table(metrics))[id];
}

void add_phantoms(const Font& font, unsigned id, std::vector<Point>& points) {
  const Box box = box_of(font.glyf()->data(id));
  const auto [width, left_bearing] = stored_metrics(font.container(), "hhea", "hmtx", id);
  const auto [height, top_bearing] = stored_metrics(font.container(), "vhea", "vmtx", id);
  const double left = box.min.x - left_bearing, top = box.max.y + top_bearing;
  points.insert(points.end(), {{left, 0}, {left + width, 0}, {0, top}, {0, top - height}});
}

// A point without a delta moves in proportion if it lies between its two neighbours that have
// one, and else with the nearer.
double inferred_move(double at, double first, double first_move, double second,
                     double second_move) {
  if (first == second) return first_move == second_move ? first_move : 0;
  return std::lerp(first_move, second_move, std::clamp((at - first) / (second - first), 0.0, 1.0));
}

void infer_contour(std::span<const Point> points, const std::vector<std::size_t>& given,
                   std::span<Point> moves) {
  const auto next = [&](std::size_t i) { return i + 1 == points.size() ? 0 : i + 1; };
  for (std::size_t k = 0; k < given.size(); ++k) {
    const std::size_t from = given[k], to = given[(k + 1) % given.size()];
    for (std::size_t i = next(from); i != to; i = next(i))
      for (const auto axis : {&Point::x, &Point::y})
        moves[i].*axis = inferred_move(points[i].*axis, points[from].*axis, moves[from].*axis,
                                       points[to].*axis, moves[to].*axis);
  }
}

std::vector<Point> moves_of(const Tuple& tuple, std::span<const Point> points,
                            const std::vector<std::size_t>& ends) {
  std::vector<Point> moves(points.size());
  std::vector<bool> is_given(points.size());
  const std::size_t count = tuple.deltas.size() / 2;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t number = tuple.numbers.empty() ? i : tuple.numbers[i];
    if (number >= points.size()) continue;
    moves[number] = moves[number] + Point{1.0 * tuple.deltas[i], 1.0 * tuple.deltas[count + i]};
    is_given[number] = true;
  }
  if (tuple.numbers.empty()) return moves;
  std::size_t first = 0;
  for (const std::size_t end : ends) {
    std::vector<std::size_t> given;
    for (std::size_t i = first; i < end; ++i)
      if (is_given[i]) given.push_back(i - first);
    infer_contour(points.subspan(first, end - first), given, std::span(moves).subspan(first));
    first = end;
  }
  return moves;
}

void append_component(const Component& part, Point offset, const SimpleGlyph& inner,
                      SimpleGlyph& whole) {
  Affine map = placement(part, part.has(Component::xy_values) ? offset : Point{});
  if (!part.has(Component::xy_values)) {
    const auto target = static_cast<std::size_t>(part.arguments[0]),
               own = static_cast<std::size_t>(part.arguments[1]);
    const bool exist = target < whole.points.size() && own < inner.points.size();
    if (exist) map = translation(whole.points[target] - map * inner.points[own]) * map;
  }
  for (const std::size_t end : inner.ends) whole.ends.push_back(whole.points.size() + end);
  for (const Point p : inner.points) whole.points.push_back(map * p);
  whole.on_curve.insert(whole.on_curve.end(), inner.on_curve.begin(), inner.on_curve.end());
}

void draw_points(const SimpleGlyph& glyph, std::size_t first, std::size_t count, OutlinePen& pen) {
  std::size_t start = 0;
  while (start < count && !glyph.on_curve[first + start]) ++start;
  const auto point = [&](std::size_t i) { return glyph.points[first + i % count]; };
  const auto is_on = [&](std::size_t i) { return glyph.on_curve[first + i % count]; };
  pen.move(start < count ? point(start) : midpoint(point(start), point(start + 1)));
  for (std::size_t i = start + 1; i <= start + count; ++i) {
    if (!is_on(i))
      pen.quad(point(i), is_on(i + 1) ? point(i + 1) : midpoint(point(i), point(i + 1)));
    else if (is_on(i - 1) && i < start + count)
      pen.line(point(i));
  }
}

}  // namespace

GvarTable::GvarTable(std::string_view table, std::size_t axes) : table_(table), axes_(axes) {
  if (table.empty() || axes == 0) return;
  ByteReader header(table, gvar_name, 4);
  if (header.u16() != axes)
    throw Error(Code::damaged_font, "the gvar and fvar tables disagree on the number of axes");
  const std::size_t shared = header.u16();
  ByteReader peaks(table, gvar_name, header.u32());
  glyphs_ = header.u16();
  offset_size_ = (header.u16() & 1) != 0 ? 4 : 2;
  data_ = header.u32();
  while (shared_peaks_.size() < shared)
    for (int& coordinate : shared_peaks_.emplace_back(axes)) coordinate = peaks.i16();
}

std::vector<Tuple> GvarTable::tuples(unsigned glyph, std::size_t points) const {
  if (glyph >= glyphs_) return {};
  ByteReader offsets(table_, gvar_name, field::gvar::size + offset_size_ * glyph);
  const std::size_t scale = offset_size_ == 2 ? 2 : 1;
  const std::size_t start = scale * offsets.unsigned_field(offset_size_);
  const std::size_t end = scale * offsets.unsigned_field(offset_size_);
  if (start == end) return {};
  return read_tuples(ByteReader(table_, gvar_name, data_ + start).take(end - start),
                     {gvar_name, axes_, 0, points, 2, shared_peaks_});
}

VaryingGlyph::VaryingGlyph(const Font& font, const GvarTable& gvar, unsigned id)
    : id_(id), components_(font.glyf()->components(id)) {
  if (const std::string_view record = font.glyf()->data(id); !record.empty())
    simple_ = read_simple_glyph(record);
  points_ = simple_.points;
  for (const Component& part : components_) {
    points_.push_back({1.0 * part.arguments[0], 1.0 * part.arguments[1]});
    parts_.emplace_back(font, gvar, part.glyph);
  }
  add_phantoms(font, id, points_);
  tuples_ = gvar.tuples(id, points_.size());
  for (const Tuple& tuple : tuples_) moves_.push_back(moves_of(tuple, points_, simple_.ends));
}

VaryingGlyph::Points VaryingGlyph::points_at(std::span<const int> location) const {
  std::vector<Point> points = points_;
  for (std::size_t k = 0; k < tuples_.size(); ++k) {
    const double share = share_at(tuples_[k].region, location);
    for (std::size_t i = 0; i < points.size() && share > 0; ++i)
      points[i] = points[i] + share * moves_[k][i];
  }
  const std::size_t own = points.size() - phantom_count;
  const Phantoms phantoms{points[own], points[own + 1], points[own + 2], points[own + 3]};
  points.resize(own);
  return {std::move(points), phantoms};
}

VaryingGlyph::Placed VaryingGlyph::placed_at(std::span<const int> location, bool rounded) const {
  Points stored = points_at(location);
  if (rounded)
    for (Point& p : stored.own) p = on_grid(p);
  Placed placed{simple_, stored.phantoms};
  if (components_.empty()) placed.glyph.points = stored.own;
  for (std::size_t i = 0; i < components_.size(); ++i) {
    const Placed inner = parts_[i].placed_at(location, rounded);
    append_component(components_[i], stored.own[i], inner.glyph, placed.glyph);
    if (components_[i].has(Component::use_my_metrics)) placed.phantoms = inner.phantoms;
  }
  return placed;
}

std::vector<Region> VaryingGlyph::regions() const {
  std::vector<Region> all;
  all.reserve(tuples_.size());
  for (const Tuple& tuple : tuples_) all.push_back(tuple.region);
  for (const VaryingGlyph& part : parts_)
    for (Region& region : part.regions()) all.push_back(std::move(region));
  return all;
}

Affine placement(const Component& part, Point offset) {
  Affine map = part.transform;
  map.e = map.f = 0;
  return translation(part.has(Component::scaled_offset) ? map * offset : offset) * map;
}

std::vector<Contour> contours_of(const VaryingGlyph::Placed& placed) {
  OutlinePen pen(translation({-placed.phantoms.left.x, 0}), true);
  std::size_t first = 0;
  for (const std::size_t end : placed.glyph.ends) {
    if (end - first > 1) draw_points(placed.glyph, first, end - first, pen);
    first = end;
  }
  return std::move(pen).finish();
}

}  // namespace CONIFY_NAMESPACE
