// The tuple variation store, which holds the deltas of gvar and cvar.
#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>

#include "font/variable/region.hpp"

namespace CONIFY_NAMESPACE {

namespace tuple_flag {
constexpr unsigned shared_numbers = 0x8000, own_peak = 0x8000, intermediate = 0x4000,
                   own_numbers = 0x2000, count = 0xFFF;
}

namespace run_flag {
constexpr unsigned word_numbers = 0x80, zeros = 0x80, word_deltas = 0x40;
}

struct Tuple {
  Region region;
  std::vector<unsigned> numbers;  // of the points that have deltas; empty if all do
  std::vector<int> deltas;        // of a glyph: all for x, then all for y
};

struct TupleLayout {
  std::string_view what;
  std::size_t axes;
  std::size_t header;      // bytes before the count of tuples
  std::size_t points;      // how many there are to vary
  std::size_t dimensions;  // deltas to a point
  std::span<const Location> shared_peaks{};
};

// Throws if the data is damaged.
std::vector<Tuple> read_tuples(std::string_view data, const TupleLayout& layout);

// A tuple whose numbers and deltas are in their stored form, which takes far less memory.
struct PackedTuple {
  Region region;
  bool has_numbers;
  std::string body;
};

// Throws if it is too large for the format.
PackedTuple packed(const Tuple& tuple, std::size_t dimensions);

// How many a glyph can surely have: their headers must end within 64 KiB.
inline std::size_t most_tuples(std::size_t axes) {
  return std::min<std::size_t>(tuple_flag::count, (0xFFFF - 4) / (4 + 6 * axes));
}

// What read_tuples() reads, after `header`. `shared` numbers the peaks that need not be spelled.
std::string tuple_store(std::string header, std::span<const PackedTuple> tuples,
                        const std::map<Location, unsigned>& shared = {});

// From the tuples of each glyph.
std::string gvar_table(std::span<const std::vector<PackedTuple>> glyphs, std::size_t axes);

}  // namespace CONIFY_NAMESPACE
