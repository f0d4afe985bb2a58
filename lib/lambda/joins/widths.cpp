#include "lambda/joins/widths.hpp"

#include "lambda/outline_plan.hpp"
#include "lambda/strokes/stroke_guard.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

constexpr int steps_in_a_part = 8;

// One for each bowl that the edge follows. Points at equal shares of the length correspond.
void add_polylines(const Edge& edge, const Path& path, bool is_watched,
                   std::vector<EdgePolyline>& polylines) {
  const int parts = std::max(static_cast<int>(edge.parts.size()), 1),
            steps = parts * steps_in_a_part;
  const std::vector<Point> old = even_points(edge.old, steps), now = even_points(edge.now, steps);
  const double step = rough_length(edge.old) / steps;
  for (int first = 0; first < steps; first += steps_in_a_part) {
    EdgePolyline polyline{.vertices = {},
                          .contour = edge.path,
                          .contour_length = path.is_loop ? path.length : infinity,
                          .moves = old != now,
                          .is_watched = is_watched};
    for (int i = first; i <= first + steps_in_a_part; ++i) {
      polyline.vertices.push_back({old[i], now[i], 0, edge.along + i * step});
      polyline.box = unite(unite(polyline.box, old[i]), now[i]);
    }
    polyline.box_now = polyline.box;
    polylines.push_back(std::move(polyline));
  }
}

}  // namespace

Widths::Widths(Figure& figure, std::span<const Member> members, const LambdaChange& change)
    : figure_(figure),
      members_(members),
      keeps_strokes_(change.keeps_strokes),
      paths_(members.size()) {
  std::vector<bool> may_slide(members.size());
  for (std::size_t p = 0; p < figure.paths.size() && figure.paths[p].is_drawn(); ++p) {
    const Path& path = figure.paths[p];
    Run& own = paths_[path.member];
    own = {own.size() > 0 ? own.first : p, p + 1};
    if (ranges::any_of(path.edges, [&](EdgeId id) { return figure.edges[id].is_carried(); }))
      may_slide[path.member] = true;
  }
  for (std::size_t member = 0; keeps_strokes_ && member < members.size(); ++member)
    if (!members[member].is_fixed) guard(member, may_slide[member], change);
  for (const Edge& edge : figure.edges) first_factors_.push_back(edge.factor);
  // Of bowls that coincide, the one that may move least decides.
  for (const Edge& edge : figure.edges) {
    if (edge.twin == none || !edge.bowl) continue;
    double& shared = figure.edges[edge.twin].factor;
    if (std::abs(std::log(edge.factor)) < std::abs(std::log(shared))) shared = edge.factor;
  }
  for (Edge& edge : figure.edges)
    if (edge.twin != none && edge.bowl) edge.factor = figure.edges[edge.twin].factor;
}

// The guard's own easing knows nothing of carriers, so a member that has any waits for check().
void Widths::guard(std::size_t member, bool may_slide, const LambdaChange& change) {
  const std::span<Path> paths =
      std::span(figure_.paths).subspan(paths_[member].first, paths_[member].size());
  std::vector<Reshaping*> plans;
  for (Path& path : paths) plans.push_back(&path.plan);
  if (may_slide) {
    for (Reshaping* plan : plans) blunt_spikes(*plan);
  } else {
    guard_plans(plans, *members_[member].outline, change);
  }
  for (const Path& path : paths)
    for (const EdgeId id : path.edges)
      if (Edge& edge = figure_.edges[id]; edge.planned != none)
        edge.factor = path.plan.factors[edge.planned];
}

bool Widths::is_unlike_plain(EdgeId id, const std::vector<bool>& is_moved) const {
  return is_moved[id] || figure_.edges[id].factor != first_factors_[id] ||
         figure_.path_of(id).has_left_ellipse;
}

std::vector<EdgeId> Widths::failing(const std::vector<bool>& is_moved) const {
  std::vector<EdgeId> found;
  for (std::size_t member = 0; member < members_.size(); ++member) {
    if (!keeps_strokes_ && members_[member].outline->paint.filled == false) continue;
    bool is_watched = false, has_changed = false;
    for (std::size_t p = paths_[member].first; p < paths_[member].last; ++p) {
      has_changed = has_changed || figure_.paths[p].has_changed;
      for (const EdgeId id : figure_.paths[p].edges)
        is_watched = is_watched || is_unlike_plain(id, is_moved);
    }
    if (is_watched && has_changed) check(member, is_moved, found);
  }
  return found;
}

void Widths::check(std::size_t member, const std::vector<bool>& is_moved,
                   std::vector<EdgeId>& found) const {
  std::vector<EdgePolyline> polylines;
  std::vector<EdgeId> owners;
  for (std::size_t p = paths_[member].first; p < paths_[member].last; ++p) {
    for (const EdgeId id : figure_.paths[p].edges) {
      const Edge& edge = figure_.edges[id];
      add_polylines(edge, figure_.paths[p], keeps_strokes_ || is_unlike_plain(id, is_moved),
                    polylines);
      owners.resize(polylines.size(), id);
    }
  }
  for (const std::size_t polyline :
       gone_too_far(std::move(polylines), members_[member].outline->paint, keeps_strokes_))
    found.push_back(owners[polyline]);
}

}  // namespace conify::joins
