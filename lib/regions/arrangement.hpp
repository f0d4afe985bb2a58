// Edges that meet only at their ends, with the winding numbers on both sides of each.
#pragma once

#include "regions/polygons.hpp"

namespace conify::regions {

// All edges between two points.
struct Bundle {
  Point low, high;    // in the order of precedes()
  Index first, last;  // its edges are Arrangement::members[first, last)
  // The winding numbers beside it, as seen from low toward high.
  int left, right;
  // The bundle that has on its left what this one has on its right. It comes earlier.
  Index beside = none;

  static constexpr Index none = std::numeric_limits<Index>::max();
};

struct Arrangement {
  std::vector<GridEdge> edges;
  std::vector<Index> members{};
  std::vector<Bundle> bundles{};

  std::span<const Index> members_of(const Bundle& bundle) const {
    return std::span(members).subspan(bundle.first, bundle.last - bundle.first);
  }
};

Arrangement arrangement_of(std::vector<GridEdge> planar_edges);

}  // namespace conify::regions
