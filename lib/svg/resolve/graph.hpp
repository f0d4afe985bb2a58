// Which element draws which. Values flow along this graph once; it is never expanded into copies.
#pragma once

#include "svg/css/styles.hpp"

namespace CONIFY_NAMESPACE {

// A marker, pattern, mask, clip path or filter: its content is drawn only where it is referred to.
bool is_resource(const Element& element);

// Whether the element is drawn as part of its parent.
bool is_drawn_in_place(const Tree& tree, ElementId id);

// The elements that an element's href may point to.
std::vector<ElementId> link_targets(const Tree& tree, const Styles& styles, ElementId id);

// Nodes are numbered from 0, the root, and their edges are added in that order.
class DrawingGraph {
 public:
  void add_edge(int to) { targets_.push_back(to); }
  void end_node() { ends_.push_back(targets_.size()); }

  std::span<const int> edges(int from) const {
    return std::span(targets_).subspan(ends_[from], ends_[from + 1] - ends_[from]);
  }

  // Each node before all that it leads to. Like a renderer, the walk from the root ignores an edge
  // that closes a cycle.
  std::vector<int> order() const;

 private:
  std::vector<std::size_t> ends_{0};
  std::vector<int> targets_;
};

}  // namespace CONIFY_NAMESPACE
