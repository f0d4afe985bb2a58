#include "svg/resolve/graph.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

bool is_resource(const Element& element) {
  return element.is_svg &&
         is_one_of(element.name, {"marker", "pattern", "mask", "clipPath", "filter"});
}

bool is_drawn_in_place(const Tree& tree, ElementId id) {
  const Element& element = tree[id];
  return id > 0 && !tree[element.parent].is("defs") && !element.is("symbol") &&
         !is_resource(element);
}

std::vector<ElementId> link_targets(const Tree& tree, const Styles& styles, ElementId id) {
  std::vector<std::string_view> links = styles.animated(id, "href");
  links.push_back(tree.link(id));
  std::vector<ElementId> targets;
  for (const std::string_view link : links)
    if (const ElementId target = tree.target(link); target != no_element) targets.push_back(target);
  return targets;
}

std::vector<int> DrawingGraph::order() const {
  const int count = static_cast<int>(ends_.size()) - 1;
  std::vector<int> finished;
  finished.reserve(count);
  std::vector<bool> seen(count);
  std::vector<std::pair<int, std::size_t>> stack;  // a node and its next edge
  for (int root = 0; root < count; ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    stack.emplace_back(root, ends_[root]);
    while (!stack.empty()) {
      auto& [node, edge] = stack.back();
      if (edge == ends_[node + 1]) {
        finished.push_back(node);
        stack.pop_back();
      } else if (const int next = targets_[edge++]; !seen[next]) {
        seen[next] = true;
        stack.emplace_back(next, ends_[next]);
      }
    }
  }
  std::reverse(finished.begin(), finished.end());
  return finished;
}

}  // namespace CONIFY_NAMESPACE
