#include "seams/node_index.hpp"

#include <bit>

namespace conify::seams {
namespace {

// Most points then lie so far inside their cell that no other has to be searched.
constexpr double snaps_in_a_cell = 16;
// In a heap of nodes, only the latest are compared. Points with the same digits are still found.
constexpr int most_compared = 16;

std::size_t slot_of(Cell cell, const std::vector<Id>& table) {
  return hash_of(cell) & (table.size() - 1);
}

}  // namespace

NodeIndex::NodeIndex(std::size_t most_points, double finest, double largest_snap)
    : per_finest_(1 / finest),
      per_cell_(1 / (snaps_in_a_cell * largest_snap)),
      by_digits_(std::bit_ceil(2 * most_points + 1), no_id),
      by_cell_(by_digits_) {
  points_.reserve(most_points);
}

Id NodeIndex::near_node(Point p, double snap) const {
  const Cell low = cell_of(p - Point{snap, snap}, per_cell_);
  const Cell high = cell_of(p + Point{snap, snap}, per_cell_);
  for (std::int64_t x = low.x; x <= high.x; ++x) {
    for (std::int64_t y = low.y; y <= high.y; ++y) {
      Id node = by_cell_[slot_of({x, y}, by_cell_)];
      for (int tries = 0; node != no_id && tries < most_compared; ++tries) {
        if (magnitude(points_[node].at - p) <= snap) return node;
        node = points_[node].next_in_cell;
      }
    }
  }
  return no_id;
}

Id NodeIndex::add(Point p, double snap) {
  const Cell digits = cell_of(p, per_finest_);
  std::size_t slot = slot_of(digits, by_digits_);
  for (; by_digits_[slot] != no_id; slot = (slot + 1) & (by_digits_.size() - 1)) {
    const IndexedPoint& known = points_[by_digits_[slot]];
    if (cell_of(known.at, per_finest_) == digits) return known.node;
  }
  const auto own = static_cast<Id>(points_.size());
  by_digits_[slot] = own;
  if (const Id near = near_node(p, snap); near != no_id) {
    points_.push_back({p, near, no_id});
    return near;
  }
  Id& latest = by_cell_[slot_of(cell_of(p, per_cell_), by_cell_)];
  points_.push_back({p, own, latest});
  latest = own;
  return own;
}

}  // namespace conify::seams
