#include "lambda/joins/junctions.hpp"

#include "lambda/joins/carriers.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// Two nodes are one only if they are nearer than this share of the edges beside them. Otherwise
// both ends of a short edge would fall into one junction.
constexpr double gap_in_edges = 0.25;
// A contour touches itself only after this many contact distances along it. Any nearer point is
// just the next part of the same curve.
constexpr double shortest_return = 4;
// More than two guides cannot be met, and a few more tell which two to take.
constexpr std::size_t most_guides = 6;

// The one or two ends at a place of a path.
struct PathNode {
  std::vector<EdgeEnd> ends;
  Point position;
  double reach = 0;      // 0 where the path just goes on smoothly
  bool is_free = false;  // the contour ends here
};

std::vector<PathNode> nodes_of(const Figure& figure) {
  std::vector<PathNode> nodes;
  const auto add = [&](std::vector<EdgeEnd> ends, bool is_free) {
    PathNode node{std::move(ends), {}, 0, is_free};
    node.position = position_of(figure, node.ends[0]);
    const auto is_carried = [&](EdgeEnd end) { return figure.edges[end.edge].is_carried(); };
    if (is_free || !smooth_neighbour(figure, node.ends[0]) || ranges::any_of(node.ends, is_carried))
      for (const auto [edge, is_last] : node.ends)
        node.reach =
            std::max(node.reach, std::min(figure.touch_between(edge, edge),
                                          gap_in_edges * rough_length(figure.edges[edge].old)));
    nodes.push_back(std::move(node));
  };
  for (const FigurePath& path : figure.paths) {
    for (const EdgeId id : path.edges) {
      const Edge& edge = figure.edges[id];
      if (edge.after == none) add({{id, true}}, true);
      if (edge.before == none) {
        add({{id, false}}, true);
        continue;
      }
      const bool is_at_fill_line = path.has_ends && path.is_loop &&
                                   (id == path.edges.back() || edge.before == path.edges.back());
      add({{id, false}, {edge.before, true}}, is_at_fill_line);
    }
  }
  return nodes;
}

class JunctionFinder {
 public:
  JunctionFinder(const Figure& figure, EdgeIndex& index)
      : figure_(figure), index_(index), nodes_(nodes_of(figure)) {
    found_.of_edges.resize(figure.edges.size(), {none, none});
  }

  Junctions run() && {
    const BoxTree tree = tree_along_paths(
        boxes_of(nodes_, [](const PathNode& node) { return unite(Box(), node.position); }));
    for (const PathNode& node : nodes_) {
      if (found_.at(node.ends[0]) != none) continue;
      found_.all.emplace_back();
      take(node);
      if (node.reach == 0) continue;
      tree.for_each_near({node.position, node.position}, node.reach, [&](std::size_t i) {
        const PathNode& other = nodes_[i];
        if (found_.at(other.ends[0]) == none &&
            distance(other.position, node.position) < other.reach)
          take(other);
      });
    }
    for (const PathNode& node : nodes_)
      for (const EdgeEnd end : node.ends)
        if (figure_.edges[end.edge].is_carried()) add_carrier(end);
    for (const PathNode& node : nodes_)
      if (node.is_free) add_contacts(node.ends[0]);
    return std::move(found_);
  }

 private:
  void take(const PathNode& node) {
    Junction& junction = found_.all.back();
    for (const EdgeEnd end : node.ends) {
      found_.of_edges[end.edge][end.is_last ? 1 : 0] = found_.all.size() - 1;
      junction.ends.push_back(end);
      junction.is_fixed = junction.is_fixed || figure_.path_of(end.edge).is_fixed;
    }
  }

  bool ends_at(EdgeId edge, std::size_t junction) const {
    return ranges::find(found_.of_edges[edge], junction) != found_.of_edges[edge].end();
  }

  // An edge that ends at the junction moves with it, and cannot guide it.
  void add_guide(EdgeEnd end, EdgeId edge) {
    std::vector<Guide>& guides = found_.all[found_.at(end)].guides;
    const auto is_known = [&](const Guide& guide) {
      return guide.edge == edge || guide.edge == continuation(figure_, edge, false) ||
             guide.edge == continuation(figure_, edge, true);
    };
    if (ends_at(edge, found_.at(end)) || guides.size() == most_guides ||
        ranges::any_of(guides, is_known))
      return;
    const Foot foot = nearest_foot(figure_.edges[edge].old, position_of(figure_, end));
    guides.push_back({edge, foot.position, foot.heading});
  }

  void add_carrier(EdgeEnd end) {
    const std::vector<CarriedPart>& parts = figure_.edges[end.edge].parts;
    add_guide(end, (end.is_last ? parts.back() : parts.front()).carrier);
  }

  // The edge itself, or the carrier of its part that is nearest to the point.
  EdgeId guide_for(EdgeId id, Point p) const {
    EdgeId nearest = id;
    double least = infinity;
    for (const CarriedPart& part : figure_.edges[id].parts) {
      const double apart = nearest_foot(figure_.edges[part.carrier].old, p).distance;
      if (apart < least) nearest = part.carrier;
      least = std::min(least, apart);
    }
    return nearest;
  }

  // Whether the foot is near only because its path runs on from the junction.
  bool is_just_beside(std::size_t junction, EdgeId id, const Foot& foot, double reach) const {
    const Edge& edge = figure_.edges[id];
    const FigurePath& path = figure_.paths[edge.path];
    const double along = edge.along + rough_length(part_between(edge.old, 0, foot.place));
    return ranges::any_of(found_.all[junction].ends, [&](EdgeEnd end) {
      const Edge& own = figure_.edges[end.edge];
      if (own.path != edge.path) return false;
      const double apart = std::abs(own.along + (end.is_last ? rough_length(own.old) : 0) - along);
      return std::min(apart, path.is_loop ? path.length - apart : infinity) <
             shortest_return * reach;
    });
  }

  // The end of a stroke also counts as lying on another stroke that covers it.
  void add_contacts(EdgeEnd end) {
    const Point p = position_of(figure_, end);
    const bool is_stroked = figure_.path_of(end.edge).half_width > 0;
    std::vector<std::pair<double, Contact>> near;
    for (const EdgeId id : index_.reaching(p)) {
      const FigurePath& path = figure_.path_of(id);
      if (ends_at(id, found_.at(end)) && !figure_.edges[id].is_carried()) continue;
      const double touch = figure_.touch_between(id, id);
      const double reach = std::max(touch, is_stroked ? path.half_width : 0);
      const Foot foot = nearest_foot(figure_.edges[id].old, p);
      if (foot.distance < reach) index_.budget().spend(found_.all[found_.at(end)].ends.size());
      if (foot.distance < reach && !is_just_beside(found_.at(end), id, foot, reach))
        near.push_back(
            {foot.distance, {end, id, foot.distance < touch ? 2 * touch : reach + touch}});
    }
    std::stable_sort(near.begin(), near.end(), [](auto& a, auto& b) { return a.first < b.first; });
    for (std::size_t i = 0; i < near.size(); ++i) {
      const Contact& contact = near[i].second;
      const Edge& edge = figure_.edges[contact.edge];
      const auto is_its_neighbour = [&](const auto& nearer) {
        return nearer.second.edge == edge.before || nearer.second.edge == edge.after;
      };
      if (ranges::any_of(std::span(near).first(std::min(i, most_guides)), is_its_neighbour))
        continue;
      found_.contacts.push_back(contact);
      add_guide(end, guide_for(contact.edge, p));
    }
  }

  const Figure& figure_;
  EdgeIndex& index_;
  std::vector<PathNode> nodes_;
  Junctions found_;
};

}  // namespace

std::optional<EdgeEnd> smooth_neighbour(const Figure& figure, EdgeEnd end) {
  const Edge& edge = figure.edges[end.edge];
  if (end.is_last ? figure.is_smooth(end.edge, edge.after)
                  : figure.is_smooth(edge.before, end.edge))
    return EdgeEnd{end.is_last ? edge.after : edge.before, !end.is_last};
  return std::nullopt;
}

Junctions find_junctions(const Figure& figure, EdgeIndex& index) {
  return JunctionFinder(figure, index).run();
}

}  // namespace conify::joins
