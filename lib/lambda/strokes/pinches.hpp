// Two polylines are too close where a vertex of one has come nearer to the other than a share of
// the width that was there. Ink and white space are treated alike.
#pragma once

#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

class Pinches {
 public:
  // Each kind has those before it too.
  enum class Strictness { gaps, strokes, serifs };

  // Those places keep `kept` of their width. A pair of which neither is watched is not checked.
  Pinches(GuardedInk& ink, double kept, Strictness places);

  // Of all that have changed, and of the places that have failed and not yet passed.
  void check();
  void check_failed();

 private:
  struct Pair {
    std::array<std::size_t, 2> sides;
    std::array<std::vector<double>, 2> widths{};  // at each vertex, before; worked out on demand
    std::optional<double> gap_weight{};
  };

  struct Pinch {
    Pair* pair;
    int side;
    std::size_t vertex;
  };

  bool is_round_a_bend(const Pair& pair) const;
  double reach_of(const EdgePolyline& polyline) const;
  bool has_ink_toward(const EdgePolyline& polyline, const NearestPoint& foot, Point p) const;
  bool is_left_out(const Pair& pair, int side, std::size_t vertex) const;
  double thinnest_stroke();
  double width_at(Pair& pair, int side, std::size_t vertex) const;
  void check(Pair& pair);
  // These two ask what has failed to give way.
  bool is_pinched(Pair& pair, int side, std::size_t index);
  bool is_crossed(Pair& pair);
  double weight_of_gap(Pair& pair);

  GuardedInk& ink_;
  double kept_;
  Strictness places_;
  std::vector<Pair> pairs_;
  std::vector<Pinch> failed_;
  std::vector<Pair*> crossed_;
  std::optional<double> thinnest_;
};

}  // namespace CONIFY_NAMESPACE
