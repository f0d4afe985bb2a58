// Shapes that have to be rewritten all or none, as disjoint sets with path halving.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace conify::seams {

class Groups {
 public:
  explicit Groups(std::size_t shapes) : parents_(shapes) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::size_t first_of(std::size_t shape) {
    while (parents_[shape] != shape) {
      parents_[shape] = parents_[parents_[shape]];
      shape = parents_[shape];
    }
    return shape;
  }

  void join(std::size_t a, std::size_t b) {
    const auto [low, high] = std::minmax({first_of(a), first_of(b)});
    parents_[high] = low;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace conify::seams
