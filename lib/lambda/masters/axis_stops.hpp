// The factors at which an axis of lambda may have masters.
#pragma once

#include <vector>

#include "conify/options.hpp"

namespace CONIFY_NAMESPACE {

constexpr double largest_axis_factor = 100, shortest_axis = 1e-3;

inline bool is_valid(const LambdaAxis& axis) {
  return axis.min >= 0 && axis.max <= largest_axis_factor && axis.max - axis.min >= shortest_axis;
}

// Stops are numbered from the default, which is 0. Every eighth is a knot, at which each glyph that
// changes has a master: the default, the ends, and the powers of two between. From one stop to the
// next the shoulder of a bowl rises evenly.
class AxisStops {
 public:
  static constexpr int stops_per_knot = 8;

  // Throws an Error unless the range is valid and holds the default.
  AxisStops(const LambdaAxis& range, double normal);

  std::size_t knots() const { return knots_.size(); }
  int lowest() const { return -stops_per_knot * below_; }
  int highest() const { return lowest() + stops_per_knot * (static_cast<int>(knots_.size()) - 1); }
  double factor_at(int stop) const;

 private:
  std::vector<double> knots_;
  int below_ = 0;  // how many lie below the default
};

}  // namespace CONIFY_NAMESPACE
