// Gives one number to points that coincide, through two hash tables on a grid.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/plane.hpp"

namespace conify::seams {

using Id = std::uint32_t;
constexpr Id no_id = 0xFFFFFFFF;

// A coordinate within this share of a step lies on a grid. Relative path data adds up less noise.
constexpr double grid_slack = 1e-6;

struct Cell {
  std::int64_t x, y;
  bool operator==(const Cell&) const = default;
};

// Round numbers lie in the middle of a cell, where the noise of relative steps cannot move them
// out.
inline Cell cell_of(Point p, double per_side) {
  return {nearest(p.x * per_side), nearest(p.y * per_side)};
}

// Fibonacci hashing, with a further odd factor for x.
inline std::uint32_t hash_of(Cell cell) {
  const std::uint64_t mixed =
      static_cast<std::uint64_t>(cell.x) * 0xC2B2AE3D27D4EB4F + static_cast<std::uint64_t>(cell.y);
  return static_cast<std::uint32_t>((mixed ^ mixed >> 29) * 0x9E3779B97F4A7C15 >> 32);
}

class NodeIndex {
 public:
  // Points that round to the same multiple of `finest`, a power of ten, are always one node.
  NodeIndex(std::size_t most_points, double finest, double largest_snap);

  // The node within `snap` of the point in each coordinate, which is a new one if there is none.
  // Snaps must not fall from call to call, so that each point is within its own snap of its node.
  Id add(Point p, double snap);

  Point position(Id node) const { return points_[node].at; }
  // Above every number so far.
  std::size_t size() const { return points_.size(); }

 private:
  struct IndexedPoint {
    Point at;
    Id node, next_in_cell;
  };

  Id near_node(Point p, double snap) const;

  double per_finest_, per_cell_;
  std::vector<IndexedPoint> points_;
  std::vector<Id> by_digits_, by_cell_;
};

}  // namespace conify::seams
