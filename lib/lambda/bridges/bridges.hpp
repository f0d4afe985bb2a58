// Where a slash, tail or bar has been merged into a bowl, two concave corners face each other
// across the ink, and the curve that ends at one goes on from the other. A bridge is what is
// missing.
#pragma once

#include <array>
#include <span>
#include <tuple>

#include "conify/outline.hpp"
#include "outline/joints.hpp"

namespace conify::bridges {

// Other than at their ends.
inline bool do_cross(const Line& p, const Line& q) {
  return cross(p.b - p.a, q.a - p.a) * cross(p.b - p.a, q.b - p.a) < 0 &&
         cross(q.b - q.a, p.a - q.a) * cross(q.b - q.a, p.b - q.a) < 0;
}

// The segments of closed contours, each with the one that follows it.
struct Rings {
  std::vector<Segment> segments;
  std::vector<std::size_t> next;
  double ink_side = 1;  // 1 if the ink lies on the left of the segments, and else -1
  double size = 0;      // of a letter

  std::vector<std::size_t> previous() const;
};

// Lines of no length are left out. Empty if a contour is open or has an Arc.
Rings rings_of(const Outline& glyph, Run component);

struct Bridge {
  std::size_t from, to;  // it leads from the end of one segment to the start of another
  Conic curve;
};

// No two share a corner.
std::vector<Bridge> find_bridges(const Rings& rings);

}  // namespace conify::bridges

namespace CONIFY_NAMESPACE {

bool has_interrupted_bowl(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
