#include "font/instance/in_place.hpp"

#include <array>
#include <set>

#include "font/sfnt/bytes.hpp"
#include "font/variable/item_store.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Reads the old table, and writes into the new one.
struct Patch {
  std::string old;
  std::string& table;
  std::string_view what;

  std::size_t field(std::size_t at, std::size_t size = 2) const {
    return ByteReader(old, what, at).unsigned_field(size);
  }
  // 0 if the offset is null.
  std::size_t target(std::size_t from, std::size_t at, std::size_t size = 2) const {
    const std::size_t offset = field(from + at, size);
    return offset == 0 ? 0 : from + offset;
  }
  void set(std::size_t at, int size, std::int64_t value) const {
    set_field(table, at, size, value);
  }
  // The type is s or u for 16 bits with or without a sign, and l for 32 with one.
  void add(std::size_t from, std::size_t to, char type, double delta) const {
    ByteReader in(old, what, from);
    const double value = type == 'l' ? in.i32() : type == 's' ? in.i16() : 1.0 * in.u16();
    const double sum = value + std::floor(delta + 0.5), range = type == 'l' ? 0x1p32 : 0x1p16;
    const double least = type == 'u' ? 0 : -range / 2;
    if (!(sum >= least && sum < least + range))
      throw Error(Code::unsupported_font,
                  fmt::format("a value of {} is out of range at this position", what));
    set(to, type == 'l' ? 4 : 2, static_cast<std::int64_t>(sum));
  }
};

class ColourPinner {
 public:
  static constexpr std::size_t glyphs_field = 14, layers_field = 18, clips_field = 22,
                               map_field = 26, store_field = 30;

  ColourPinner(const Patch& patch, std::span<const int> location)
      : patch_(patch), deltas_(patch.old, patch.field(store_field, 4), patch.what, location) {}

  void run() {
    add_paints(patch_.field(glyphs_field, 4), 6);
    add_paints(patch_.field(layers_field, 4), 4);
    while (!waiting_.empty()) {
      const std::size_t paint = waiting_.back();
      waiting_.pop_back();
      if (paint != 0 && is_new(paint, 'p')) pin_paint(paint);
    }
    if (const std::size_t clips = patch_.field(clips_field, 4)) pin_clips(clips);
    patch_.set(map_field, 8, 0);
  }

 private:
  bool is_new(std::size_t at, char kind) { return seen_.emplace(at, kind).second; }

  // Each record ends with the offset of a paint.
  void add_paints(std::size_t list, std::size_t record_size) {
    for (std::size_t i = list == 0 ? 0 : patch_.field(list, 4); i > 0; --i)
      waiting_.push_back(patch_.target(list, i * record_size, 4));
  }

  double delta_of(std::uint64_t index) const {
    const std::size_t map = patch_.field(map_field, 4);
    if (map == 0) return deltas_.of(index >> 16, index & 0xFFFF);
    const std::size_t count_size = patch_.field(map, 1) == 0 ? 2 : 4,
                      form = patch_.field(map + 1, 1);
    const std::size_t count = patch_.field(map + 2, count_size), size = (form >> 4 & 3) + 1,
                      inner_bits = (form & 0xF) + 1;
    if (count == 0) return 0;
    const std::size_t entry =
        patch_.field(map + 2 + count_size + size * std::min<std::uint64_t>(index, count - 1), size);
    return deltas_.of(entry >> inner_bits, entry & ((std::size_t{1} << inner_bits) - 1));
  }

  // The fields are followed by the index of the first one's delta. One of type - does not vary.
  void pin_fields(std::size_t from, std::size_t to, std::string_view types) const {
    constexpr std::uint64_t never_varies = 0xFFFFFFFF;
    const std::size_t size = types[0] == 'l' ? 4 : 2;
    const std::uint64_t first = patch_.field(from + size * types.size(), 4);
    std::uint64_t index = first;
    for (std::size_t i = 0; i < types.size(); ++i) {
      const bool varies = types[i] != '-' && first != never_varies;
      patch_.add(from + size * i, to + size * i, types[i] == '-' ? 'u' : types[i],
                 varies ? delta_of(index++) : 0);
    }
  }

  void pin_colour_line(std::size_t line) {
    constexpr std::size_t header = 3, varying_stop = 10, plain_stop = 6;
    const std::size_t count = is_new(line, 'c') ? patch_.field(line + 1) : 0;
    stops_ += count;
    if (stops_ > patch_.old.size())
      throw Error(Code::damaged_font, fmt::format("{} repeats itself without end", patch_.what));
    for (std::size_t i = 0; i < count; ++i)
      pin_fields(line + header + varying_stop * i, line + header + plain_stop * i, "s-s");
  }

  // A format that varies is odd, and one more than its plain twin.
  void pin_paint(std::size_t at) {
    constexpr std::size_t solid = 2, glyph = 10, other_glyph = 11, transform = 12, composite = 32;
    // By the pair of formats: the fields after the offset, if it has one.
    static constexpr std::array<std::string_view, 16> fields{
        "",   "-s",   "ssssss", "ssussu", "ssss", "",    "",   "ss",
        "ss", "ssss", "s",      "sss",    "s",    "sss", "ss", "ssss"};
    const std::size_t format = patch_.field(at, 1);
    if (format == 0 || format > composite)
      throw Error(Code::unsupported_font,
                  fmt::format("{} has a paint of the unknown format {}", patch_.what, format));
    if (format >= glyph && format != other_glyph) waiting_.push_back(patch_.target(at, 1, 3));
    if (format == composite) waiting_.push_back(patch_.target(at, 5, 3));
    if (format % 2 == 0 || format < solid || format == other_glyph) return;
    patch_.set(at, 1, static_cast<std::int64_t>(format - 1));
    if (format - 1 == transform) {
      const std::size_t matrix = patch_.target(at, 4, 3);
      return pin_fields(matrix, matrix, "llllll");
    }
    if (format - 1 > solid && format < glyph) pin_colour_line(patch_.target(at, 1, 3));
    const std::size_t first = at + (format - 1 == solid ? 1 : 4);
    pin_fields(first, first, fields[format / 2]);
  }

  void pin_clips(std::size_t list) const {
    constexpr std::size_t record_size = 7, varying_box = 2;
    for (std::size_t i = patch_.field(list + 1, 4); i > 0; --i) {
      const std::size_t box = patch_.target(list, 2 + i * record_size, 3);
      if (box == 0 || patch_.field(box, 1) != varying_box) continue;
      patch_.set(box, 1, 1);
      pin_fields(box + 1, box + 1, "ssss");
    }
  }

  const Patch& patch_;
  ItemDeltas deltas_;
  std::vector<std::size_t> waiting_;
  std::set<std::pair<std::size_t, char>> seen_;
  std::size_t stops_ = 0;
};

// The places of all BaseCoord subtables of an axis.
void add_coordinates(const Patch& base, std::size_t axis, std::set<std::size_t>& coordinates) {
  std::set<std::size_t> scripts, values, extents;
  // Offsets from `from`: so many, and so far apart.
  const auto follow = [&](std::size_t from, std::size_t first, std::size_t count, std::size_t step,
                          std::set<std::size_t>& found) {
    for (std::size_t i = 0; i < count; ++i)
      if (const std::size_t to = base.target(from, first + i * step)) found.insert(to);
  };
  if (const std::size_t list = base.target(axis, 2)) follow(list, 6, base.field(list), 6, scripts);
  for (const std::size_t script : scripts) {
    follow(script, 0, 1, 0, values);
    follow(script, 2, 1, 0, extents);
    follow(script, 10, base.field(script + 4), 6, extents);
  }
  for (const std::size_t each : values) follow(each, 4, base.field(each + 2), 2, coordinates);
  for (const std::size_t each : extents) {
    follow(each, 0, 2, 2, coordinates);
    for (const std::size_t side : {10, 12})
      follow(each, side, base.field(each + 4), 8, coordinates);
  }
}

}  // namespace

void pin_colour(std::span<const int> location, std::string& colr) {
  const Patch patch{colr, colr, "the COLR table"};
  if (patch.field(0) > 0 && patch.field(ColourPinner::store_field, 4) != 0)
    ColourPinner(patch, location).run();
}

void pin_baselines(std::span<const int> location, std::string& base) {
  constexpr std::size_t store_field = 8, with_device = 3, variation_index = 0x8000;
  const Patch patch{base, base, "the BASE table"};
  if (patch.field(2) == 0 || patch.field(store_field, 4) == 0) return;
  const ItemDeltas deltas(patch.old, patch.field(store_field, 4), patch.what, location);
  std::set<std::size_t> coordinates;
  for (const std::size_t axis : {patch.field(4), patch.field(6)})
    if (axis != 0) add_coordinates(patch, axis, coordinates);
  for (const std::size_t at : coordinates) {
    const std::size_t device = patch.field(at) == with_device ? patch.target(at, 4) : 0;
    if (device == 0 || patch.field(device + 4) != variation_index) continue;
    patch.set(at, 2, 1);
    patch.add(at + 2, at + 2, 's', deltas.of(patch.field(device), patch.field(device + 2)));
  }
  patch.set(store_field, 4, 0);
}

}  // namespace CONIFY_NAMESPACE
