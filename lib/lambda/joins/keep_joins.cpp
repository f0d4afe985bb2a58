#include "lambda/joins/keep_joins.hpp"

#include <numeric>

#include "lambda/joins/carriers.hpp"
#include "lambda/joins/checks.hpp"
#include "lambda/joins/contours.hpp"
#include "lambda/joins/ellipses.hpp"
#include "lambda/joins/fillets.hpp"
#include "lambda/joins/placing.hpp"
#include "lambda/joins/widths.hpp"
#include "lambda/reshaping.hpp"
#include "support/groups.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// The next factor toward 1 on a fixed scale, on which the shoulder of a parabola rises evenly. So a
// bowl that is stopped has the same form at every larger factor.
double next_stop(double factor) {
  // Each moves the shoulder by 2% of the triangle. Finer ones would take more rounds.
  constexpr double stops = 48;
  const double at = stops * factor / (1 + factor);
  const double next = factor > 1 ? std::max(std::ceil(at - 1e-9) - 1, stops / 2)
                                 : std::min(std::floor(at + 1e-9) + 1, stops / 2);
  return next / (stops - next);
}

// Twins have to agree, and an ellipse stays symmetric.
Groups eased_together(const Figure& figure) {
  Groups groups(figure.edges.size());
  for (const FigurePath& path : figure.paths) {
    for (const EdgeId id : path.edges) {
      if (path.is_ellipse) groups.join(id, path.edges[0]);
      if (figure.edges[id].twin != none) groups.join(id, figure.edges[id].twin);
    }
  }
  return groups;
}

// Eases the edges, and all that have moved them. Returns the paths of those that had something left
// to give.
std::vector<std::size_t> ease(Figure& figure, std::vector<EdgeId> blamed,
                              const Junctions& junctions, const Placing& placed, Groups& groups) {
  std::vector<bool> is_seen(figure.edges.size()), is_eased(figure.edges.size());
  while (!blamed.empty()) {
    const EdgeId id = blamed.back();
    blamed.pop_back();
    if (id == none || is_seen[id]) continue;
    is_seen[id] = true;
    is_eased[groups.first_of(id)] = true;
    for (const CarriedPart& part : figure.edges[id].parts) blamed.push_back(part.carrier);
    for (const std::size_t junction : junctions.of_edges[id])
      blamed.insert(blamed.end(), placed.causes[junction].begin(), placed.causes[junction].end());
  }
  std::vector<std::size_t> paths;
  for (const EdgeId id : figure.edges_in_paths()) {
    Edge& edge = figure.edges[id];
    if (!is_eased[groups.first_of(id)] || edge.factor == 1) continue;
    edge.factor = next_stop(edge.factor);
    paths.push_back(edge.path);
  }
  return paths;
}

// Eases until all holds. Returns which edges have moved.
std::vector<bool> settle(Figure& figure, std::span<const Member> members, const Box& view,
                         const LambdaChange& change) {
  find_carriers(figure);
  recut_fillets(figure, change);
  Widths widths(figure, members, change);
  EdgeIndex index(figure);
  const Junctions junctions = find_junctions(figure, index);
  const Checks checks(figure, junctions, index, view);
  Groups eased = eased_together(figure), moving = placed_together(figure, junctions);
  Placing placed{std::vector<std::array<EdgeId, 2>>(junctions.all.size()),
                 std::vector<bool>(figure.edges.size()),
                 {}};
  std::vector<std::size_t> paths(figure.paths.size());
  std::iota(paths.begin(), paths.end(), 0);
  while (!paths.empty()) {
    place_paths(figure, junctions, paths, placed);
    std::vector<EdgeId> blamed = checks.failing();
    blamed.insert(blamed.end(), placed.broken.begin(), placed.broken.end());
    for (const EdgeId id : widths.failing(placed.is_moved)) blamed.push_back(id);
    std::vector<bool> is_stale(figure.paths.size());
    for (const std::size_t p : ease(figure, std::move(blamed), junctions, placed, eased))
      is_stale[moving.first_of(p)] = true;
    paths.clear();
    for (std::size_t p = 0; p < figure.paths.size(); ++p)
      if (is_stale[moving.first_of(p)]) paths.push_back(p);
  }
  return std::move(placed.is_moved);
}

// The implied ellipses, by path, that have had to stay nearly round and serve a single shape. That
// shape is better off with bowls of its own.
std::vector<bool> stuck_ellipses(const Figure& figure) {
  // Below this, a circle still looks round.
  constexpr double least_useful_factor = 1.45;
  constexpr std::size_t several = none - 1;
  std::vector<std::size_t> served(figure.paths.size(), none);
  for (const EdgeId id : figure.edges_in_paths()) {
    for (const CarriedPart& part : figure.edges[id].parts) {
      std::size_t& member = served[figure.edges[part.carrier].path];
      member = member == none || member == figure.path_of(id).member ? figure.path_of(id).member
                                                                     : several;
    }
  }
  std::vector<bool> stuck(figure.paths.size());
  for (std::size_t p = 0; p < stuck.size(); ++p) {
    const FigurePath& path = figure.paths[p];
    if (path.is_drawn() || served[p] >= several || path.plan.factors.empty()) continue;
    const double factor = figure.edges[path.edges[0]].factor;
    stuck[p] = factor != path.plan.factors[0] && std::max(factor, 1 / factor) < least_useful_factor;
  }
  return stuck;
}

Figure with_ellipses(std::span<const Member> members, const Box& view, const LambdaChange& change) {
  Figure figure = figure_of(members, view, change);
  BowlRules rules = bowl_rules(*members[0].outline, change);
  if (rules.placement) rules.placement = Affine();
  find_ellipses(figure, change, rules);
  return figure;
}

std::vector<Reshaped> as_one_figure(std::span<const Member> members, const Box& view,
                                    const LambdaChange& change) {
  Figure figure = with_ellipses(members, view, change);
  std::vector<bool> is_moved = settle(figure, members, view, change);
  if (const std::vector<bool> stuck = stuck_ellipses(figure);
      ranges::find(stuck, true) != stuck.end()) {
    figure = with_ellipses(members, view, change);
    for (Edge& edge : figure.edges) {
      for (std::size_t& ellipse : edge.ellipses) {
        if (ellipse == none || !stuck[ellipse]) continue;
        ellipse = none;
        figure.paths[edge.path].has_left_ellipse = true;
      }
    }
    is_moved = settle(figure, members, view, change);
  }
  return contours_of(std::move(figure), members, is_moved);
}

Reshaped without_joins(const Member& member, const LambdaChange& change) {
  Outline outline = *member.outline;
  Warnings warnings = member.is_fixed ? Warnings() : reshape(outline, change);
  if (outline.contours != member.outline->contours)
    warnings.emplace_back(
        "too many curves lie on top of each other here to keep joins, so what touches it may part");
  return {std::move(outline.contours), std::move(warnings)};
}

}  // namespace

std::vector<Reshaped> reshape_figure(std::span<const Member> members, const Box& view,
                                     const LambdaChange& change) {
  try {
    return as_one_figure(members, view, change);
  } catch (const OverBudget&) {
    // Only the shapes in the heap, and those that meet them, go without.
    std::vector<Reshaped> all(members.size());
    const std::vector<Box> boxes = boxes_of(members, [](const Member& member) {
      return transformed(placement_of(member), bounds(*member.outline));
    });
    for (const std::vector<std::size_t>& indices : clusters_of(boxes, 0)) {
      std::vector<Member> cluster;
      cluster.reserve(indices.size());
      for (const std::size_t m : indices) cluster.push_back(members[m]);
      std::vector<Reshaped> own;
      if (cluster.size() < members.size()) own = reshape_figure(cluster, view, change);
      for (std::size_t i = 0; i < indices.size(); ++i)
        all[indices[i]] = own.empty() ? without_joins(cluster[i], change) : std::move(own[i]);
    }
    return all;
  }
}

}  // namespace conify::joins
