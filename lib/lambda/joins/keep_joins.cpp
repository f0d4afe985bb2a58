#include "lambda/joins/keep_joins.hpp"

#include "lambda/joins/carriers.hpp"
#include "lambda/joins/checks.hpp"
#include "lambda/joins/contours.hpp"
#include "lambda/joins/ellipses.hpp"
#include "lambda/joins/placing.hpp"
#include "lambda/joins/widths.hpp"
#include "support/groups.hpp"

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

}  // namespace

std::vector<std::vector<Contour>> reshape_figure(std::span<const Member> members, const Box& view,
                                                 const LambdaChange& change) {
  Figure figure = figure_of(members, view, change);
  BowlRules rules = bowl_rules(*members[0].outline, change.angle);
  if (rules.placement) rules.placement = Affine();
  find_ellipses(figure, change, rules);
  find_carriers(figure);
  Widths widths(figure, members, change);
  EdgeIndex index(figure);
  const Junctions junctions = find_junctions(figure, index);
  const Checks checks(figure, junctions, index, view);
  Groups groups = eased_together(figure);
  for (;;) {
    const Placed placed = place_edges(figure, junctions);
    std::vector<EdgeId> blamed = checks.failing();
    blamed.insert(blamed.end(), placed.broken.begin(), placed.broken.end());
    for (const EdgeId id : widths.failing(placed.is_moved)) blamed.push_back(id);
    if (!ease(figure, std::move(blamed), junctions, placed, groups))
      return contours_of(std::move(figure), members, placed.is_moved);
  }
}

}  // namespace conify::joins
