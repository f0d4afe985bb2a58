#include "geometry/box_tree.hpp"

#include <algorithm>
#include <numeric>

#include "support/groups.hpp"

namespace CONIFY_NAMESPACE {

BoxTree::BoxTree(std::span<const Box> boxes, Grouping grouping) {
  if (boxes.empty()) return;
  items_.reserve(boxes.size());
  nodes_.reserve(2 * boxes.size());
  if (grouping == Grouping::in_order) {
    add_in_order(boxes, 0, boxes.size());
    return;
  }
  // Sorting is most of the work. A longer chain may wind so that its box says little.
  const std::uint32_t longest = grouping == Grouping::in_chains ? 32 : 1;
  std::vector<Chain> chains;
  chains.reserve(boxes.size() / longest);
  for (std::uint32_t i = 0; i < boxes.size(); ++i) {
    if (i == 0 || i - chains.back().first == longest || !are_near(boxes[i - 1], boxes[i], 0))
      chains.push_back({Box(), i, i});
    chains.back().box = unite(chains.back().box, boxes[i]);
    ++chains.back().last;
  }
  add_by_place(boxes, chains);
}

void BoxTree::add_by_place(std::span<const Box> boxes, std::span<Chain> chains) {
  if (chains.size() == 1) return add_in_order(boxes, chains[0].first, chains[0].last);
  Box box;
  for (const Chain& chain : chains) box = unite(box, chain.box);
  const std::size_t node = nodes_.size(), half = chains.size() / 2;
  nodes_.push_back({box, items_.size(), 0});
  const auto axis = size(box).x >= size(box).y ? &Point::x : &Point::y;
  // With the index, the order is total, and so the same in every standard library.
  const auto key = [&](const Chain& chain) {
    return std::pair(is_empty(chain.box) ? 0 : chain.box.min.*axis + chain.box.max.*axis,
                     chain.first);
  };
  std::nth_element(chains.begin(), chains.begin() + static_cast<std::ptrdiff_t>(half), chains.end(),
                   [&](const Chain& a, const Chain& b) { return key(a) < key(b); });
  add_by_place(boxes, chains.first(half));
  add_by_place(boxes, chains.subspan(half));
  nodes_[node].last = items_.size();
}

void BoxTree::add_in_order(std::span<const Box> boxes, std::size_t first, std::size_t last) {
  const std::size_t node = nodes_.size(), count = last - first;
  nodes_.push_back({unite(Box(), boxes[first]), items_.size(), items_.size() + count});
  if (count == 1) return items_.push_back(first);
  add_in_order(boxes, first, first + count / 2);
  add_in_order(boxes, first + count / 2, last);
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
                                                      : BoxTree::Grouping::in_chains);
}

}  // namespace CONIFY_NAMESPACE
