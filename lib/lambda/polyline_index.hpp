// Questions about the strands near a place, as they are before lambda. Each takes about the
// logarithm of their number, unless very many of them lie on top of each other.
#pragma once

#include "geometry/box_tree.hpp"
#include "lambda/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

class StrandIndex {
 public:
  explicit StrandIndex(const std::vector<Strand>& strands);

  // Calls visit(index) for each strand whose box is within `reach` of this one.
  template <class Visit>
  void for_each_near(const Box& box, double reach, Visit visit) {
    by_place_.for_each_near(box, reach, [&](std::size_t strand) {
      count_steps(steps_for_a_pair);
      visit(strand);
    });
  }

  // Calls visit(index) for each other strand that may have a point from `nearest` to farthest()
  // away from a point of this one, and more than `least_detour` times as far along their contour.
  template <class Farthest, class Visit>
  void for_each_across(const Strand& own, double nearest, Farthest farthest, double least_detour,
                       Visit visit) {
    if (stretches_.empty()) find_stretches();
    by_place_.search(
        [&](std::size_t node) {
          count_steps(1);
          return may_lie_across(node, own, nearest, farthest(), least_detour);
        },
        [&](std::size_t strand) {
          if (&strands_[strand] != &own) visit(strand);
        });
  }

  // Whether two strands cross, other than at their ends.
  bool has_crossing();

  // Of all contours, each closed by a line.
  int winding_around(Point p);

 private:
  // Where along one contour the strands of a node lie.
  struct Stretch {
    std::optional<std::size_t> contour;  // nothing if they are of several
    double from, to;
  };

  // Comparing two strands takes about as long as this many steps through a tree.
  static constexpr std::size_t steps_for_a_pair = 40;

  // Throws past the limit.
  void count_steps(std::size_t steps);
  void find_stretches();
  bool may_lie_across(std::size_t node, const Strand& own, double nearest, double farthest,
                      double least_detour) const;
  void index_contours();
  int winding_of(std::size_t contour, Point p);

  const std::vector<Strand>& strands_;
  BoxTree by_place_;
  std::uint64_t steps_left_;
  // These are made on demand.
  std::vector<Stretch> stretches_;   // by node
  std::vector<std::size_t> firsts_;  // the first strand of each contour
  std::vector<BoxTree> along_contours_;
  std::optional<BoxTree> contours_;
};

}  // namespace CONIFY_NAMESPACE
