#include "geometry/box_tree.hpp"

#include <algorithm>
#include <numeric>

#include "support/groups.hpp"

namespace CONIFY_NAMESPACE {

BoxTree::BoxTree(std::span<const Box> boxes, Grouping grouping) : items_(boxes.size()) {
  std::iota(items_.begin(), items_.end(), 0);
  nodes_.reserve(2 * boxes.size());
  if (!boxes.empty()) add_node(boxes, 0, boxes.size(), grouping);
}

void BoxTree::add_node(std::span<const Box> boxes, std::size_t first, std::size_t last,
                       Grouping grouping) {
  const std::span<std::size_t> items = std::span(items_).subspan(first, last - first);
  const std::size_t node = nodes_.size();
  nodes_.push_back({unite(Box(), boxes[items[0]]), first, last});
  if (items.size() == 1) return;
  const std::size_t half = items.size() / 2;
  if (grouping == Grouping::by_place) {
    Box box;
    for (const std::size_t item : items) box = unite(box, boxes[item]);
    const auto axis = size(box).x >= size(box).y ? &Point::x : &Point::y;
    // With the index, the order is total, and so the same in every standard library.
    const auto key = [&](std::size_t item) {
      const Box& own = boxes[item];
      return std::pair(is_empty(own) ? 0 : own.min.*axis + own.max.*axis, item);
    };
    std::nth_element(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(half), items.end(),
                     [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  }
  add_node(boxes, first, first + half, grouping);
  add_node(boxes, first + half, last, grouping);
  nodes_[node].box = unite(nodes_[node + 1].box, nodes_[after(node + 1)].box);
}

std::vector<std::vector<std::size_t>> clusters_of(std::span<const Box> boxes, double reach) {
  const BoxTree tree(boxes);
  Groups groups(boxes.size());
  const auto group_at = [&](std::size_t node) {
    return groups.first_of(tree.items()[tree.nodes()[node].first]);
  };
  // Once all below a node are of one group, the first stands for them. So a heap costs little.
  std::vector<bool> is_joined(tree.nodes().size());
  for (std::size_t own = 0; own < boxes.size(); ++own) {
    const auto may_hold_others = [&](std::size_t node) {
      if (!are_near(tree.nodes()[node].box, boxes[own], reach)) return false;
      const std::size_t left = node + 1;
      is_joined[node] =
          tree.nodes()[node].is_leaf() || (is_joined[left] && is_joined[tree.after(left)] &&
                                           group_at(left) == group_at(tree.after(left)));
      return !is_joined[node] || group_at(node) != groups.first_of(own);
    };
    tree.search(may_hold_others, [&](std::size_t other) { groups.join(own, other); });
  }
  return groups.all();
}

BoxTree tree_along_paths(std::span<const Box> boxes) {
  constexpr std::size_t most_unsorted = 256;
  return BoxTree(boxes, boxes.size() <= most_unsorted ? BoxTree::Grouping::in_order
                                                      : BoxTree::Grouping::by_place);
}

}  // namespace CONIFY_NAMESPACE
