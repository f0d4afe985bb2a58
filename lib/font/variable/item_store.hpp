// The item variation store, which holds the deltas of metrics, layout, colour and CFF2.
#pragma once

#include <string>
#include <string_view>

#include "font/variable/region.hpp"

namespace CONIFY_NAMESPACE {

// `store` runs to the end of its table, which `what` names.
std::vector<Region> read_regions(std::string_view store, std::string_view what);

// The items of a store at one location.
class ItemDeltas {
 public:
  ItemDeltas() = default;
  // The store lies at this offset of the table.
  ItemDeltas(std::string_view table, std::size_t store, std::string_view what,
             std::span<const int> location);

  bool empty() const { return sets_.empty(); }

  // 0 for an item that the store lacks.
  double of(std::size_t outer, std::size_t inner) const {
    return outer < sets_.size() && inner < sets_[outer].size() ? sets_[outer][inner] : 0;
  }

 private:
  std::vector<std::vector<double>> sets_;
};

// Gives each region of the store at this offset one more axis, which it ignores.
void add_axis_to_store(std::string& table, std::size_t store, std::string_view what);

// An HVAR or VVAR table by which no advance varies. With it, a shaper need not read the outlines.
std::string constant_advances(std::size_t axes, bool vertical);

}  // namespace CONIFY_NAMESPACE
