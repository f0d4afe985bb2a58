// Two polylines are too close where a vertex of one has come nearer to the other than a share of
// the width that was there. Ink and white space are treated alike.
#pragma once

#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

class Pinches {
 public:
  // A stroke or gap keeps `kept` of its width. A pair of which neither is watched is not checked.
  Pinches(Ink& ink, double kept, bool guards_serifs);

  void check();

 private:
  struct Pair {
    std::array<std::size_t, 2> sides;
    std::array<std::vector<double>, 2> widths{};  // at each vertex, before; worked out on demand
  };

  double reach_of(const EdgePolyline& polyline) const;
  bool has_ink_toward(const EdgePolyline& polyline, const NearestPoint& foot, Point p) const;
  double thinnest_stroke();
  double width_at(Pair& pair, int side, std::size_t vertex) const;
  void check(Pair& pair);
  void check_vertex(Pair& pair, int side, std::size_t index);

  Ink& ink_;
  double kept_;
  bool guards_serifs_;
  std::vector<Pair> pairs_;
  std::optional<double> thinnest_;
};

}  // namespace CONIFY_NAMESPACE
