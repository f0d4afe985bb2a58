// Gives one number to points that coincide, through two hash tables on a grid.
#pragma once

#include <cstdint>
#include <vector>

#include "conify/point.hpp"

namespace conify::seams {

using Id = std::uint32_t;
constexpr Id no_id = 0xFFFFFFFF;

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
  struct Entry {
    Point at;
    Id node, next_in_cell;
  };

  Id near_node(Point p, double snap) const;

  double per_finest_, per_cell_;
  std::vector<Entry> points_;
  std::vector<Id> by_digits_, by_cell_;
};

}  // namespace conify::seams
