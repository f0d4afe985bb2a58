#include "lambda/joins/widths.hpp"

#include "geometry/area.hpp"
#include "lambda/outline_plan.hpp"
#include "lambda/strokes/ink.hpp"
#include "lambda/strokes/stroke_guard.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// As many as the stroke guard takes for a bowl.
constexpr int steps_in_a_part = 8;

// One for each bowl that the edge follows. Points at equal shares of the length correspond.
void add_polylines(const Edge& edge, const FigurePath& path, bool is_watched,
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

// Each is measured alone, so that a page of letters in one path costs no more than in many.
std::vector<std::vector<std::size_t>> clusters_in(const Figure& figure, Run paths) {
  if (paths.size() == 1) return {{paths.first}};
  std::vector<Box> boxes(paths.size());
  double area = 0, length = 0;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const FigurePath& path = figure.paths[paths.first + i];
    std::vector<Point> ring;
    for (const EdgeId id : path.edges) {
      boxes[i] = unite(boxes[i], hull_of(figure.edges[id].old));
      for (const Bezier& curve : figure.edges[id].old)
        ring.insert(ring.end(), {curve.start(), point_at(curve, 0.5), curve.end()});
    }
    area += polygon_area(ring, std::identity());
    length += path.length;
  }
  const double reach = length > 0 ? widest_stroke * 2 * std::abs(area) / length : 0;
  std::vector<std::vector<std::size_t>> clusters = clusters_of(boxes, reach);
  for (std::vector<std::size_t>& cluster : clusters)
    for (std::size_t& path : cluster) path += paths.first;
  return clusters;
}

}  // namespace

Widths::Widths(Figure& figure, std::span<const Member> members, const LambdaChange& change)
    : figure_(figure), members_(members), keeps_strokes_(change.keeps_strokes) {
  const auto is_one_member = [&](std::size_t a, std::size_t b) {
    return figure.paths[a].member == figure.paths[b].member;
  };
  for (const Run paths : runs(figure.paths.size(), false, is_one_member))
    if (figure.paths[paths.first].is_drawn())
      for (Cluster& cluster : clusters_in(figure, paths)) clusters_.push_back(std::move(cluster));
  for (const Cluster& cluster : clusters_)
    if (keeps_strokes_ && !member_of(cluster).is_fixed) guard(cluster, change);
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

const Member& Widths::member_of(const Cluster& cluster) const {
  return members_[figure_.paths[cluster[0]].member];
}

// Shapes that follow another curve are checked after placing, since the stroke guard cannot see
// that move.
void Widths::guard(const Cluster& cluster, const LambdaChange& change) {
  std::vector<Reshaping*> plans;
  bool may_slide = false;
  for (const std::size_t p : cluster) {
    plans.push_back(&figure_.paths[p].plan);
    for (const EdgeId id : figure_.paths[p].edges)
      may_slide = may_slide || figure_.edges[id].is_carried();
  }
  if (may_slide) {
    for (Reshaping* plan : plans) blunt_spikes(*plan);
  } else {
    guard_plans(plans, *member_of(cluster).outline, change);
  }
  for (const std::size_t p : cluster)
    for (const EdgeId id : figure_.paths[p].edges)
      if (Edge& edge = figure_.edges[id]; edge.planned != none)
        edge.factor = figure_.paths[p].plan.factors[edge.planned];
}

bool Widths::is_unlike_plain(EdgeId id, const std::vector<bool>& is_moved) const {
  return is_moved[id] || figure_.edges[id].factor != first_factors_[id] ||
         figure_.path_of(id).has_left_ellipse;
}

std::vector<EdgeId> Widths::failing(const std::vector<bool>& is_moved) const {
  std::vector<EdgeId> found;
  for (const Cluster& cluster : clusters_) {
    const auto has_changed = [&](std::size_t p) { return figure_.paths[p].has_changed; };
    const auto is_watched = [&](std::size_t p) {
      return ranges::any_of(figure_.paths[p].edges,
                            [&](EdgeId id) { return is_unlike_plain(id, is_moved); });
    };
    if (ranges::any_of(cluster, has_changed) && ranges::any_of(cluster, is_watched) &&
        (keeps_strokes_ || member_of(cluster).outline->paint.filled != false))
      check(cluster, is_moved, found);
  }
  return found;
}

void Widths::check(const Cluster& cluster, const std::vector<bool>& is_moved,
                   std::vector<EdgeId>& found) const {
  std::vector<EdgePolyline> polylines;
  std::vector<EdgeId> owners;
  for (const std::size_t p : cluster) {
    for (const EdgeId id : figure_.paths[p].edges) {
      const Edge& edge = figure_.edges[id];
      add_polylines(edge, figure_.paths[p], keeps_strokes_ || is_unlike_plain(id, is_moved),
                    polylines);
      owners.resize(polylines.size(), id);
    }
  }
  for (const std::size_t polyline :
       gone_too_far(std::move(polylines), member_of(cluster).outline->paint, keeps_strokes_))
    found.push_back(owners[polyline]);
}

}  // namespace conify::joins
