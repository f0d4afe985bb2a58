// Items that belong together, as disjoint sets with path halving.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

class Groups {
 public:
  explicit Groups(std::size_t items) : parents_(items) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::size_t first_of(std::size_t item) {
    while (parents_[item] != item) {
      parents_[item] = parents_[parents_[item]];
      item = parents_[item];
    }
    return item;
  }

  void join(std::size_t a, std::size_t b) {
    const auto [low, high] = std::minmax({first_of(a), first_of(b)});
    parents_[high] = low;
  }

  // In the order of their first items.
  std::vector<std::vector<std::size_t>> all() {
    std::vector<std::vector<std::size_t>> groups;
    std::vector<std::size_t> places(parents_.size());
    for (std::size_t item = 0; item < parents_.size(); ++item) {
      if (first_of(item) == item) {
        places[item] = groups.size();
        groups.emplace_back();
      }
      groups[places[first_of(item)]].push_back(item);
    }
    return groups;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace CONIFY_NAMESPACE
