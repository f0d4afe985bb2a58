// Coordinates that a writer is not free to choose, because other nodes have to be printed with the
// same digits.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// Each value is the double that is nearest to a short decimal number.
struct Pin {
  std::optional<double> x{}, y{};

  bool is_set() const { return x || y; }
  bool is_whole() const { return x && y; }
  bool operator==(const Pin&) const = default;
};

// Those of one outline. Fits keep the bits of the nodes that they keep, so a node is its own key.
class Pins {
 public:
  struct Entry {
    Point node;
    Pin pin;
  };

  Pins() = default;
  explicit Pins(std::vector<Entry> entries);

  const std::vector<Entry>& entries() const { return entries_; }
  bool empty() const { return entries_.empty(); }
  Pin at(Point node) const { return empty() ? Pin{} : find(node); }

  // Whether both ends are pinned to one level line, or to one upright line.
  bool is_level(const Line& line) const { return at(line.a).y && at(line.a).y == at(line.b).y; }
  bool is_upright(const Line& line) const { return at(line.a).x && at(line.a).x == at(line.b).x; }

  // Whether a fit may drop the node between two segments. One that is pinned to a line goes if both
  // segments lie on that line.
  bool may_drop(Point node, const Line* before, const Line* after) const;

  // The farthest that a pin moves its node.
  double largest_move() const;

 private:
  Pin find(Point node) const;

  std::vector<Entry> entries_;
};

}  // namespace CONIFY_NAMESPACE
