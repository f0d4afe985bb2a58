#include "lambda/joins/checks.hpp"

#include <map>

namespace conify::joins {
namespace {

// Shares of the figure's size: between samples, and the least length of an edge that is shared.
constexpr double sample_step = 0.01, shortest_shared = 0.06;
constexpr double most_samples = 200;
// A shared edge has parted if this share of it is that many touches away.
constexpr double parted_share = 0.25, parted_distance = 2.5;
// Curves that cross more steeply than this sine share nothing.
constexpr double steepest_sharing = 0.35;
// In touches: what rounding may add to a box.
constexpr double box_slack = 0.02;

// The box that a path has to stay in. Each side of the view that held its stroke still has to, and
// a side that held only the path itself has to hold that.
Box room_for(const Box& old, double half_width, const Box& view, double touch) {
  const auto limit = [&](double own, double side) {
    if (own > side + touch) return infinity;
    return std::max(own, own + half_width <= side + touch ? side - half_width : side) +
           box_slack * touch;
  };
  if (is_empty(view)) return {{-infinity, -infinity}, {infinity, infinity}};
  return {{-limit(-old.min.x, -view.min.x), -limit(-old.min.y, -view.min.y)},
          {limit(old.max.x, view.max.x), limit(old.max.y, view.max.y)}};
}

// Two lines do only if the one lies on the other's extension.
bool may_run_along(const Edge& edge, const Edge& other, double touch) {
  const auto lies_on = [&](const Curves& part, const Curves& line) {
    const auto aside = [&](Point p) {
      return std::abs(cross(end_of(line) - start_of(line), p - start_of(line)));
    };
    return square(std::max(aside(start_of(part)), aside(end_of(part)))) <
           square(touch) * length_squared(end_of(line) - start_of(line));
  };
  return !edge.is_line() || !other.is_line() || lies_on(edge.old, other.old) ||
         lies_on(other.old, edge.old);
}

}  // namespace

Checks::Checks(const Figure& figure, const Junctions& junctions, EdgeIndex& index, const Box& view)
    : figure_(figure), junctions_(junctions) {
  for (const Path& path : figure.paths) {
    Box old;
    for (const EdgeId id : path.edges) old = unite(old, bounds_of(figure.edges[id].old));
    rooms_.push_back(room_for(old, path.half_width, path.is_drawn() ? view : Box(), figure.touch));
  }
  find_shared_edges(index);
}

void Checks::find_shared_edges(EdgeIndex& index) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Sample>> by_paths;
  for (const EdgeId id : figure_.edges_in_paths()) {
    const Edge& edge = figure_.edges[id];
    const Path& path = figure_.paths[edge.path];
    if (!path.is_drawn() || path.length < shortest_shared * figure_.size) continue;
    std::vector<std::pair<EdgeId, Box>> others;
    for (const EdgeId other : index.near(hull_of(edge.old), figure_.touch))
      if (figure_.edges[other].path != edge.path && figure_.path_of(other).is_drawn() &&
          may_run_along(edge, figure_.edges[other], figure_.touch))
        others.emplace_back(other, hull_of(figure_.edges[other].old));
    if (others.empty()) continue;
    const double whole = rough_length(edge.old);
    const int count =
        static_cast<int>(std::clamp(whole / (sample_step * figure_.size), 1.0, most_samples));
    const std::vector<Point> points = even_points(edge.old, 2 * count);
    constexpr std::size_t samples_in_a_step = 8;
    index.budget().spend(others.size() * count / samples_in_a_step);
    for (int i = 1; i < 2 * count; i += 2) {
      const Point p = points[i], heading = unit(points[i + 1] - points[i - 1]);
      std::size_t last_path = none;
      for (const auto& [other, hull] : others) {
        const Edge& near = figure_.edges[other];
        const double touch = figure_.touch_between(id, other);
        if (near.path == last_path || squared_gap(hull, p) > square(touch)) continue;
        const Foot foot = nearest_foot(near.old, p);
        if (foot.distance > touch || std::abs(cross(foot.heading, heading)) > steepest_sharing)
          continue;
        by_paths[{edge.path, near.path}].push_back({id, other, p, whole / count});
        last_path = near.path;
      }
    }
  }
  for (auto& [paths, samples] : by_paths) {
    double length = 0;
    for (const Sample& sample : samples) length += sample.length;
    if (length > shortest_shared * figure_.size) shared_.push_back(std::move(samples));
  }
}

double Checks::distance_to(EdgeId id, Point p) const {
  const Edge& edge = figure_.edges[id];
  double least = infinity;
  for (const EdgeId each : {id, edge.before, edge.after})
    if (each != none && least > figure_.touch)
      least = std::min(least, nearest_foot(figure_.edges[each].now, p).distance);
  return least;
}

std::vector<EdgeId> Checks::failing() const {
  const auto has_changed = [&](EdgeId a, EdgeId b) {
    return figure_.path_of(a).has_changed || figure_.path_of(b).has_changed;
  };
  std::vector<EdgeId> found;
  for (const auto& [end, other, most] : junctions_.contacts) {
    const Curves& curves = figure_.edges[end.edge].now;
    const Point now = end.is_last ? end_of(curves) : start_of(curves);
    if (!has_changed(end.edge, other) || distance_to(other, now) <= most) continue;
    found.push_back(other);
    if (now != position_of(figure_, end)) found.push_back(end.edge);
  }
  for (const std::vector<Sample>& samples : shared_) {
    if (!has_changed(samples[0].edge, samples[0].other)) continue;
    std::vector<EdgeId> parted;
    double length = 0, lost = 0;
    for (const Sample& sample : samples) {
      length += sample.length;
      const Point p = nearest_foot(figure_.edges[sample.edge].now, sample.position).position;
      if (distance_to(sample.other, p) < parted_distance * figure_.touch) continue;
      lost += sample.length;
      parted.insert(parted.end(), {sample.edge, sample.other});
    }
    if (lost > parted_share * length) found.insert(found.end(), parted.begin(), parted.end());
  }
  for (const EdgeId id : figure_.edges_in_paths()) {
    const Edge& edge = figure_.edges[id];
    const Box& room = rooms_[edge.path];
    if (has_changed(id, id) && unite(room, hull_of(edge.now)) != room &&
        unite(room, bounds_of(edge.now)) != room)
      found.push_back(id);
  }
  return found;
}

}  // namespace conify::joins
