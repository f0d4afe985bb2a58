#include <algorithm>

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"
#include "font/variable/tuples.hpp"

namespace CONIFY_NAMESPACE {
namespace {

[[noreturn]] void too_much_variation() {
  throw Error(Code::past_limit, "the variations of a glyph are too large for TrueType's tables");
}

void put_point_numbers(std::string& out, std::span<const unsigned> numbers) {
  put(out, numbers.size() < 0x80 ? 1 : 2, numbers.size() | (numbers.size() < 0x80 ? 0 : 0x8000));
  const auto step = [&](std::size_t i) { return numbers[i] - (i > 0 ? numbers[i - 1] : 0); };
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = last) {
    const bool words = step(first) > 0xFF;
    while (last < numbers.size() && last - first < 0x80 && (step(last) > 0xFF) == words) ++last;
    put(out, 1, (last - first - 1) | (words ? run_flag::word_numbers : 0));
    for (std::size_t i = first; i < last; ++i) put(out, words ? 2 : 1, step(i));
  }
}

int delta_size(int delta) { return delta == 0 ? 0 : delta >= -128 && delta <= 127 ? 1 : 2; }

// A run takes in one smaller number, since ending it would cost as much.
void put_deltas(std::string& out, std::span<const int> deltas) {
  while (!deltas.empty()) {
    const int size = delta_size(deltas[0]);
    const auto goes_on = [&](std::size_t i) {
      const int own = delta_size(deltas[i]);
      return own == size ||
             (own == size - 1 && i + 1 < deltas.size() && delta_size(deltas[i + 1]) == size);
    };
    std::size_t count = 1;
    while (count < std::min<std::size_t>(deltas.size(), 64) && goes_on(count)) ++count;
    put(out, 1,
        (count - 1) | (size == 0   ? run_flag::zeros
                       : size == 2 ? run_flag::word_deltas
                                   : 0));
    for (const int delta : deltas.first(count)) {
      if (std::abs(delta) > 0x7FFF) too_much_variation();
      put(out, size, delta);
    }
    deltas = deltas.subspan(count);
  }
}

void put_tuple_header(std::string& out, const PackedTuple& tuple,
                      const std::map<Location, unsigned>& shared) {
  const Region& region = tuple.region;
  const auto known = shared.find(peak_of(region));
  const bool intermediate = std::any_of(region.begin(), region.end(),
                                        [](Tent tent) { return tent != tent_to(tent.peak); });
  put(out, 2, tuple.body.size());
  put(out, 2,
      (known != shared.end() ? known->second : tuple_flag::own_peak) |
          (intermediate ? tuple_flag::intermediate : 0) |
          (tuple.has_numbers ? tuple_flag::own_numbers : 0));
  const auto put_each = [&](int Tent::*field) {
    for (const Tent& tent : region) put(out, 2, tent.*field);
  };
  if (known == shared.end()) put_each(&Tent::peak);
  if (intermediate) put_each(&Tent::start);
  if (intermediate) put_each(&Tent::end);
}

// The most frequent first.
std::vector<Location> peaks_to_share(std::span<const std::vector<PackedTuple>> glyphs) {
  std::map<Location, std::size_t> uses;
  for (const std::vector<PackedTuple>& tuples : glyphs)
    for (const PackedTuple& tuple : tuples) ++uses[peak_of(tuple.region)];
  std::vector<Location> peaks;
  for (const auto& [peak, count] : uses)
    if (count > 1) peaks.push_back(peak);
  std::stable_sort(peaks.begin(), peaks.end(),
                   [&](const Location& a, const Location& b) { return uses[a] > uses[b]; });
  peaks.resize(std::min<std::size_t>(peaks.size(), tuple_flag::count));
  return peaks;
}

}  // namespace

PackedTuple packed(const Tuple& tuple, std::size_t dimensions) {
  PackedTuple out{tuple.region, !tuple.numbers.empty(), {}};
  if (out.has_numbers) put_point_numbers(out.body, tuple.numbers);
  const std::size_t count = tuple.deltas.size() / dimensions;
  for (std::size_t axis = 0; axis < dimensions; ++axis)
    put_deltas(out.body, std::span(tuple.deltas).subspan(axis * count, count));
  if (out.body.size() > 0xFFFF) too_much_variation();
  out.body.shrink_to_fit();
  return out;
}

std::string tuple_store(std::string header, std::span<const PackedTuple> tuples,
                        const std::map<Location, unsigned>& shared) {
  std::string out = std::move(header);
  put(out, 2, tuples.size() | tuple_flag::shared_numbers);
  const std::size_t offset_field = out.size();
  put(out, 2, 0);
  for (const PackedTuple& tuple : tuples) put_tuple_header(out, tuple, shared);
  if (out.size() > 0xFFFF || tuples.size() > tuple_flag::count) too_much_variation();
  set_u16(out, offset_field, out.size());
  put(out, 1, 0);  // the shared numbers: all points
  for (const PackedTuple& tuple : tuples) out += tuple.body;
  return out;
}

std::string gvar_table(std::span<const std::vector<PackedTuple>> glyphs, std::size_t axes) {
  std::map<Location, unsigned> shared;
  std::string peaks, data;
  for (const Location& peak : peaks_to_share(glyphs)) {
    shared.emplace(peak, static_cast<unsigned>(shared.size()));
    for (const int coordinate : peak) put(peaks, 2, coordinate);
  }
  std::vector<std::size_t> offsets{0};
  for (const std::vector<PackedTuple>& tuples : glyphs) {
    if (!tuples.empty()) data += tuple_store({}, tuples, shared);
    data.append(data.size() % 2, '\0');
    offsets.push_back(data.size());
  }
  if (data.size() > 0x7FFFFFFF)
    throw Error(Code::past_limit, "the variations are too large for TrueType's gvar table");
  if (data.empty()) data.assign(2, '\0');  // sanitizers want the data to start inside the table
  const bool long_offsets = data.size() > 2 * 0xFFFF;
  const std::size_t peaks_at = field::gvar::size + offsets.size() * (long_offsets ? 4 : 2);
  std::string table;
  put(table, 4, 0x10000);
  put(table, 2, axes);
  put(table, 2, shared.size());
  put(table, 4, peaks_at);
  put(table, 2, glyphs.size());
  put(table, 2, long_offsets ? 1 : 0);
  put(table, 4, peaks_at + peaks.size());
  for (const std::size_t offset : offsets)
    put(table, long_offsets ? 4 : 2, long_offsets ? offset : offset / 2);
  return table.append(peaks).append(data);
}

}  // namespace CONIFY_NAMESPACE
