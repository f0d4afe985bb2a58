// Questions about the polylines near a place, as they are before lambda. Each takes about the
// logarithm of their number, unless very many of them lie on top of each other.
#pragma once

#include "geometry/box_tree.hpp"
#include "lambda/step_budget.hpp"
#include "lambda/strokes/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

class PolylineIndex {
 public:
  explicit PolylineIndex(const std::vector<EdgePolyline>& polylines);

  // Calls visit(index) for each polyline whose box is within `reach` of this one.
  template <class Visit>
  void for_each_near(const Box& box, double reach, Visit visit) {
    by_place_.for_each_near(box, reach, [&](std::size_t polyline) {
      budget_.spend(steps_for_a_pair);
      visit(polyline);
    });
  }

  // Calls visit(index) for each other polyline that may have a point from `nearest` to farthest()
  // away from a point of this one, and more than `least_detour` times as far along their contour.
  template <class Farthest, class Visit>
  void for_each_across(const EdgePolyline& own, double nearest, Farthest farthest,
                       double least_detour, Visit visit) {
    if (ranges_.empty()) find_ranges();
    by_place_.search(
        [&](std::size_t node) {
          budget_.spend(1);
          return may_lie_across(node, own, nearest, farthest(), least_detour);
        },
        [&](std::size_t polyline) {
          if (&polylines_[polyline] != &own) visit(polyline);
        });
  }

  // Whether two polylines cross, other than at their ends.
  bool has_crossing();

  // Of all contours, each closed by a line.
  int winding_around(Point p);

 private:
  // Where along one contour the polylines of a node lie.
  struct ContourRange {
    std::optional<std::size_t> contour;  // nothing if they are of several
    double from, to;
  };

  // Comparing two polylines takes about as long as this many steps through a tree.
  static constexpr std::size_t steps_for_a_pair = 40;

  void find_ranges();
  bool may_lie_across(std::size_t node, const EdgePolyline& own, double nearest, double farthest,
                      double least_detour) const;
  void index_contours();
  int winding_of(std::size_t contour, Point p);

  const std::vector<EdgePolyline>& polylines_;
  BoxTree by_place_;
  StepBudget budget_;
  // These are made on demand.
  std::vector<ContourRange> ranges_;  // by node
  std::vector<std::size_t> firsts_;   // the first polyline of each contour
  std::vector<BoxTree> along_contours_;
  std::optional<BoxTree> contours_;
};

}  // namespace CONIFY_NAMESPACE
