#include "lambda/strokes/connections.hpp"

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A connection keeps this share of its depth, but need be no deeper than this share of a stroke.
// The rest of an overlap is hidden in ink, and to hold it would cost lambda for nothing.
constexpr double kept_depth = 0.6, enough_depth = 0.15;

bool touches(const EdgePolyline& own, const EdgePolyline& other, double reach) {
  return ranges::any_of(own.vertices, [&](const Vertex& vertex) {
    return squared_gap(other.box, vertex.old) < square(reach) &&
           nearest_on(other, &Vertex::old, vertex.old).squared < square(reach);
  });
}

}  // namespace

Connections::Connections(GuardedInk& ink) : ink_(ink) {
  const std::vector<EdgePolyline>& all = ink.polylines;
  if (all.empty() || all.front().contour == all.back().contour) return;
  std::vector<std::pair<std::size_t, std::size_t>> near;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!all[i].may_move()) continue;
    ink.index.for_each_near(all[i].box, ink.narrowest(), [&](std::size_t k) {
      if (all[k].contour != all[i].contour && (k > i || !all[k].may_move()))
        near.emplace_back(i, k);
    });
  }
  for (const auto& [i, k] : near)
    if (ink.cross_at_first(i, k) || touches(all[i], all[k], ink.narrowest()) ||
        touches(all[k], all[i], ink.narrowest()))
      add_connection(i, k);
}

void Connections::add_connection(std::size_t first, std::size_t second) {
  const std::vector<EdgePolyline>& all = ink_.polylines;
  Connection connection;
  for (const int side : {0, 1}) {
    const std::size_t own = side == 0 ? first : second;
    const auto [before, after] = ink_.neighbours_of(own);
    connection.sides[side] = {before, own, after};
  }
  double deepest = -infinity;
  for (const int side : {0, 1}) {
    for (const std::size_t polyline : connection.sides[side]) {
      ink_.mark_hidden(polyline);
      for (std::size_t vertex = 0; vertex < all[polyline].vertices.size(); ++vertex) {
        const Buried buried{polyline, vertex, side};
        const double depth = depth_of(connection, buried, &Vertex::old).depth;
        if (std::abs(depth) > ink_.narrowest() &&
            (depth < 0 || all[polyline].vertices[vertex].is_edge))
          continue;
        connection.buried.push_back(buried);
        deepest = std::max(deepest, depth);
      }
    }
  }
  if (connection.buried.empty()) return;
  // Sampling makes a touch seem a little deeper or shallower from one factor to the next.
  connection.least_depth = std::min(
      {kept_depth * deepest, deepest - ink_.narrowest() / 4, enough_depth * ink_.widest()});
  connections_.push_back(std::move(connection));
}

Connections::Depth Connections::depth_of(const Connection& connection, const Buried& buried,
                                         Point Vertex::*state) const {
  const Point p = ink_.polylines[buried.polyline].vertices[buried.vertex].*state;
  Depth nearest;
  for (const std::size_t polyline : connection.sides[1 - buried.side]) {
    const EdgePolyline& other = ink_.polylines[polyline];
    if (squared_gap(other.box, p) > nearest.foot.squared) continue;
    const NearestPoint foot = nearest_on(other, state, p);
    const Point from = other.vertices[foot.edge].*state, to = other.vertices[foot.edge + 1].*state;
    const bool is_inside = ink_.side_of(other) * cross(to - from, p - from) > 0;
    // Beside a corner, two edges are equally near, and one that has the point outside is right.
    if (foot.squared < nearest.foot.squared * (is_inside ? 1 - 1e-9 : 1 + 1e-9))
      nearest = {(is_inside ? 1 : -1) * std::sqrt(foot.squared), polyline, foot};
  }
  return nearest;
}

void Connections::check() {
  const auto has_changed = [&](std::size_t polyline) { return bool{ink_.changed[polyline]}; };
  for (const Connection& connection : connections_) {
    if (ranges::none_of(connection.sides[0], has_changed) &&
        ranges::none_of(connection.sides[1], has_changed))
      continue;
    if (has_parted(connection)) failed_.push_back(&connection);
  }
}

void Connections::check_failed() {
  std::erase_if(failed_, [&](const Connection* connection) { return !has_parted(*connection); });
}

// As a slash does through a bowl. It may be so thin that no vertex of the bowl lies in it.
bool Connections::passes_through(const Connection& connection) const {
  for (const int side : {0, 1}) {
    const std::size_t own = connection.sides[side][1];
    const std::vector<Vertex>& vertices = ink_.polylines[own].vertices;
    for (const std::size_t other : connection.sides[1 - side]) {
      const auto at = crossing(ink_.polylines[own], ink_.polylines[other], &Vertex::now);
      for (std::size_t vertex = 0; at && vertex < vertices.size(); ++vertex)
        if (depth_of(connection, {own, vertex, side}, &Vertex::now).depth >
            std::max(connection.least_depth, enough_depth * ink_.widest()))
          return true;
    }
  }
  return false;
}

bool Connections::has_parted(const Connection& connection) {
  Depth deepest;
  const Buried* best = connection.buried.data();
  for (const Buried& buried : connection.buried) {
    const Depth own = depth_of(connection, buried, &Vertex::now);
    if (own.depth > deepest.depth) best = &buried;
    if (own.depth > deepest.depth) deepest = own;
    if (deepest.depth >= connection.least_depth) break;
  }
  if (deepest.depth >= connection.least_depth || passes_through(connection)) return false;
  const EdgePolyline& other = ink_.polylines[deepest.polyline];
  const Vertex& vertex = ink_.polylines[best->polyline].vertices[best->vertex];
  const Vertex &from = other.vertices[deepest.foot.edge],
               &to = other.vertices[deepest.foot.edge + 1];
  const Point inward = ink_.side_of(other) * perpendicular(unit(to.now - from.now));
  const Point foot_move = lerp(from.now - from.old, to.now - to.old, deepest.foot.t);
  const std::array moves{-dot(vertex.now - vertex.old, inward), dot(foot_move, inward)};
  if (std::max(moves[0], moves[1]) > 0) {
    ink_.share_out({best->polyline, deepest.polyline}, moves,
                   connection.least_depth - deepest.depth, ink_.widest());
    return true;
  }
  // What had held them together has moved, and not what is nearest now.
  for (const auto& side : connection.sides)
    for (const std::size_t polyline : side) ink_.request_step(polyline, smallest_step);
  return true;
}

}  // namespace CONIFY_NAMESPACE
