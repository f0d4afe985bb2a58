// What the guard's checks share: the polylines round an outline's ink, and the steps that they are
// asked to give up.
#pragma once

#include "lambda/strokes/polyline_index.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {

// The shares of its logarithm that a factor gives up at a time. The last step is as small as will
// do, so that the result follows the factor and the form without jumps.
constexpr double largest_step = 0.08, smallest_step = 0.01;

// The detour of two places is the way between them along their contour, over their distance. With
// less than this they are not the two sides of a stroke, but only lie round a bend.
constexpr double least_detour = 2.5;

// In mean thicknesses. A stem is about this much thicker than the mean of its letter. What is wider
// is a counter or an area, and holding that would stop lambda everywhere.
constexpr double widest_stroke = 1.25;

// From 0 at `low` to 1 at `high`.
inline double ramp(double x, double low, double high) {
  return std::clamp((x - low) / (high - low), 0.0, 1.0);
}

class GuardedInk {
 public:
  GuardedInk(std::vector<EdgePolyline> all, FillRule rule, bool is_filled);
  GuardedInk(const GuardedInk&) = delete;
  GuardedInk& operator=(const GuardedInk&) = delete;

  // 1 if the ink lies to the polyline's left, and else -1.
  double side_of(const EdgePolyline& polyline) const {
    return thickness_ > 0 ? polyline.ink_side : -polyline.ink_side;
  }

  // A place that is wider than the first is no stroke, and one narrower than the second is a touch
  // or a tip.
  double widest() const { return widest_; }
  double narrowest() const;

  // Whether two polylines crossed before lambda, other than at their ends.
  bool cross_at_first(std::size_t a, std::size_t b) const;

  // Those before and after it on its contour; itself where there is none.
  std::array<std::size_t, 2> neighbours_of(std::size_t polyline) const;

  // Finds its vertices that have ink on both sides. Until then all count as edges.
  void mark_hidden(std::size_t own);

  // Asks the polyline to give up at least this step in the next round.
  void request_step(std::size_t polyline, double step);

  // Of two polylines, the one that has moved further the wrong way gives up enough to make up for
  // what is `lacking`. Both do if their moves differ by little of `width`, so that a symmetric form
  // stays so.
  void share_out(std::array<std::size_t, 2> sides, std::array<double, 2> moves, double lacking,
                 double width);

  std::vector<EdgePolyline> polylines;
  PolylineIndex index;
  std::vector<bool> changed;  // since the last full check
  std::vector<double> steps;
  bool is_area;  // a line has no thickness, and overlaps nothing

 private:
  void find_even_odd_sides();
  int winding_beside(const Line& edge, double side);

  std::vector<Run> contours_;  // by polyline: all of its contour
  std::vector<bool> is_marked_;
  std::optional<bool> has_crossing_;
  double thickness_, widest_;
};

}  // namespace CONIFY_NAMESPACE
