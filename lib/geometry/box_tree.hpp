// A bounding volume hierarchy: it finds the items near a place without looking at the others.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {

// The square of the least distance between two boxes.
inline double squared_gap(const Box& a, const Box& b) {
  const double x = std::max(a.min.x - b.max.x, b.min.x - a.max.x);
  const double y = std::max(a.min.y - b.max.y, b.min.y - a.max.y);
  return square(std::max(x, 0.0)) + square(std::max(y, 0.0));
}

// Whether they are no further apart than `reach` along either axis.
inline bool are_near(const Box& a, const Box& b, double reach) {
  return a.min.x - b.max.x <= reach && b.min.x - a.max.x <= reach && a.min.y - b.max.y <= reach &&
         b.min.y - a.max.y <= reach;
}

inline double squared_gap(const Box& box, Point p) { return squared_gap(box, Box{p, p}); }

// `box_of` may also be a pointer to a member.
template <class Items, class BoxOf>
std::vector<Box> boxes_of(const Items& items, BoxOf box_of) {
  std::vector<Box> boxes;
  boxes.reserve(items.size());
  for (const auto& item : items) boxes.push_back(std::invoke(box_of, item));
  return boxes;
}

class BoxTree {
 public:
  enum class Grouping {
    by_place,  // each node is halved across its longer side
    in_order,  // each node holds consecutive items
    in_chains  // by place, but short chains of consecutive boxes that touch stay together
  };

  struct Node {
    Box box;
    std::size_t first, last;  // it holds items()[first, last)

    bool is_leaf() const { return last - first == 1; }
  };

  // An item is an index into the boxes.
  explicit BoxTree(std::span<const Box> boxes, Grouping grouping = Grouping::by_place);

  const std::vector<std::size_t>& items() const { return items_; }

  // Each node is followed by those inside it, so the first is the root.
  const std::vector<Node>& nodes() const { return nodes_; }
  std::size_t after(std::size_t node) const {
    return node + 2 * (nodes_[node].last - nodes_[node].first) - 1;
  }

  // Calls visit(item) for each item whose leaf, and all nodes above it, pass enter(index of node).
  template <class Enter, class Visit>
  void search(Enter enter, Visit visit) const {
    for (std::size_t node = 0; node < nodes_.size();) {
      const bool is_entered = enter(node);
      if (is_entered && nodes_[node].is_leaf()) visit(items_[nodes_[node].first]);
      node = is_entered ? node + 1 : after(node);
    }
  }

  // Calls visit(item) for each item whose box is no further than `reach` from this one.
  template <class Visit>
  void for_each_near(const Box& box, double reach, Visit visit) const {
    search([&](std::size_t node) { return squared_gap(nodes_[node].box, box) <= square(reach); },
           visit);
  }

  // Calls visit(item, other item) once for each two whose boxes are no further apart than `reach`
  // along either axis.
  template <class Visit>
  void for_each_pair(double reach, Visit visit) const {
    for_each_pair_while(reach, [&](std::size_t a, std::size_t b) {
      visit(a, b);
      return true;
    });
  }

  // The same, until visit() returns false.
  template <class Visit>
  void for_each_pair_while(double reach, Visit visit) const {
    for (std::size_t node = 0; node < nodes_.size(); ++node)
      if (!nodes_[node].is_leaf() && !pair_off(node + 1, after(node + 1), reach, visit)) return;
  }

 private:
  template <class Visit>
  bool pair_off(std::size_t first, std::size_t second, double reach, Visit& visit) const {
    const Node &a = nodes_[first], &b = nodes_[second];
    if (!are_near(a.box, b.box, reach)) return true;
    if (a.is_leaf() && b.is_leaf()) return visit(items_[a.first], items_[b.first]);
    if (a.last - a.first < b.last - b.first) std::swap(first, second);
    return pair_off(first + 1, second, reach, visit) &&
           pair_off(after(first + 1), second, reach, visit);
  }

  // Items that stay in their order.
  struct Chain {
    Box box;
    std::uint32_t first, last;
  };

  void add_by_place(std::span<const Box> boxes, std::span<Chain> chains);
  void add_in_order(std::span<const Box> boxes, std::size_t first, std::size_t last);

  std::vector<std::size_t> items_;
  std::vector<Node> nodes_;
};

// The indices of the boxes, in groups that come within `reach` of no other. All are in order.
std::vector<std::vector<std::size_t>> clusters_of(std::span<const Box> boxes, double reach);

// For the boxes of curves that mostly follow each other. While they are few, sorting does not pay.
BoxTree tree_along_paths(std::span<const Box> boxes);

}  // namespace CONIFY_NAMESPACE
