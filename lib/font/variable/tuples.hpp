// The tuple variation store, which holds the deltas of gvar and cvar.
#pragma once

#include <string>
#include <string_view>

#include "font/variable/region.hpp"

namespace CONIFY_NAMESPACE {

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

}  // namespace CONIFY_NAMESPACE
