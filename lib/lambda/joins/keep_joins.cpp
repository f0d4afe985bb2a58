#include "lambda/joins/keep_joins.hpp"

#include "lambda/joins/carriers.hpp"
#include "lambda/joins/checks.hpp"
#include "lambda/joins/contours.hpp"
#include "lambda/joins/ellipses.hpp"
#include "lambda/joins/fillets.hpp"
#include "lambda/joins/placing.hpp"
#include "lambda/joins/widths.hpp"
#include "support/groups.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// The next factor toward 1 on a fixed scale, on which the shoulder of a parabola rises evenly. So a
// bowl that is stopped has the same form at every larger factor.
double next_stop(double factor) {
  constexpr double stops = 48;
  const double at = stops * factor / (1 + factor);
  const double next = factor > 1 ? std::max(std::ceil(at - 1e-9) - 1, stops / 2)
                                 : std::min(std::floor(at + 1e-9) + 1, stops / 2);
  return next / (stops - next);
}

// Twins have to agree, and an ellipse stays symmetric.
Groups eased_together(const Figure& figure) {
  Groups groups(figure.edges.size());
  for (const Path& path : figure.paths) {
    for (const EdgeId id : path.edges) {
      if (path.is_ellipse) groups.join(id, path.edges[0]);
      if (figure.edges[id].twin != none) groups.join(id, figure.edges[id].twin);
    }
  }
  return groups;
}

// Eases the edges, and all that have moved them. Returns false if none has anything left to give.
bool ease(Figure& figure, std::vector<EdgeId> blamed, const Junctions& junctions,
          const Placed& placed, Groups& groups) {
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
  bool has_changed = false;
  for (const EdgeId id : figure.edges_in_paths()) {
    double& factor = figure.edges[id].factor;
    if (!is_eased[groups.first_of(id)] || factor == 1) continue;
    factor = next_stop(factor);
    has_changed = true;
  }
  return has_changed;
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
  Groups groups = eased_together(figure);
  for (;;) {
    Placed placed = place_edges(figure, junctions);
    std::vector<EdgeId> blamed = checks.failing();
    blamed.insert(blamed.end(), placed.broken.begin(), placed.broken.end());
    for (const EdgeId id : widths.failing(placed.is_moved)) blamed.push_back(id);
    if (!ease(figure, std::move(blamed), junctions, placed, groups))
      return std::move(placed.is_moved);
  }
}

// The implied ellipses, by path, that have had to stay nearly round and serve a single shape. That
// shape is better off with bowls of its own.
std::vector<bool> stuck_ellipses(const Figure& figure) {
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
    const Path& path = figure.paths[p];
    if (path.is_drawn() || served[p] >= several || path.plan.factors.empty()) continue;
    const double factor = figure.edges[path.edges[0]].factor;
    stuck[p] = factor != path.plan.factors[0] && std::max(factor, 1 / factor) < least_useful_factor;
  }
  return stuck;
}

Figure with_ellipses(std::span<const Member> members, const Box& view, const LambdaChange& change) {
  Figure figure = figure_of(members, view, change);
  BowlRules rules = bowl_rules(*members[0].outline, change.angle);
  if (rules.placement) rules.placement = Affine();
  find_ellipses(figure, change, rules);
  return figure;
}

}  // namespace

std::vector<std::vector<Contour>> reshape_figure(std::span<const Member> members, const Box& view,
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

}  // namespace conify::joins
