// Taking a merged glyph apart again, into whole bowls and the strokes that overlap them.
#pragma once

#include "lambda/bridges/bridges.hpp"

namespace conify::bridges {

// What a segment of the unmerged contours is. Its `origin` is its index among these, plus 1.
struct SegmentRole {
  enum class Kind { drawn, bridge, root };  // a root is the end of a stroke, hidden in the ink

  Kind kind = Kind::drawn;
  std::size_t bridge = 0;  // of the last two kinds, or one at which its stroke is rooted
  std::size_t run = 0;     // equal for segments that join smoothly
  bool is_of_stroke = false;
};

struct Unmerged {
  std::vector<Contour> bodies;  // with the bridged bowls, and those that no bridge touches
  // What has come off them, each with its counters, such as the lower loop of a g.
  std::vector<std::vector<Contour>> strokes;
  std::vector<SegmentRole> roles;  // those of the rings' own segments come first
  std::vector<std::size_t> runs;   // by bridge: the one that it is in

  const SegmentRole& role_of(const Segment& segment) const { return roles[segment.origin - 1]; }
};

Unmerged unmerged(Rings rings, std::span<const Bridge> bridges);

}  // namespace conify::bridges
