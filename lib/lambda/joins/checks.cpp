#include "lambda/joins/checks.hpp"

#include <map>

namespace conify::joins {
namespace {

// Two paths share an edge if they run together for the second share of the figure's size. A shorter
// run is only a touch. The first is the distance between samples, which gives six on such an edge.
constexpr double sample_step = 0.01, shortest_shared = 0.06;
// This bounds the time for an edge that is much longer than the view.
constexpr double most_samples = 200;
// A shared edge has parted if this share of it is that many contact distances away. Its ends may
// peel off by less where they slide.
constexpr double parted_share = 0.25, parted_distance = 2.5;
// Curves that meet more steeply than this sine, about 20 degrees, cross and share nothing.
constexpr double steepest_sharing = 0.35;
// A path may leave its box by this share of the contact distance, so that rounding fails no check.
constexpr double box_slack = 0.02;
// A notch turns by the first at least, since a flatter one is only a kink. It keeps the second
// share of its depth, which still reads as a notch. A curve that rounds it off is shorter than the
// third share of each lobe; a longer one is a form of its own.
constexpr double least_notch = radians(30), kept_notch = 0.75, longest_notch = 0.15;

// How far the lower of two lobes rises over the place where they meet.
double notch_depth(CurveSpan before, CurveSpan after, Point outward) {
  const auto height_of = [&](CurveSpan lobe) {
    return bounds_of(transformed(Affine{outward.x, -outward.y, outward.y, outward.x}, lobe)).max.x;
  };
  return std::min(height_of(before), height_of(after)) -
         dot(outward, midpoint(end_of(before), start_of(after)));
}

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

// Two straight edges can overlap only if they are collinear.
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
  for (const FigurePath& path : figure.paths) {
    Box old;
    for (const EdgeId id : path.edges) old = unite(old, bounds_of(figure.edges[id].old));
    rooms_.push_back(room_for(old, path.half_width, path.is_drawn() ? view : Box(), figure.touch));
    find_notches(path);
  }
  find_shared_edges(index);
}

// Two lobes that follow circles cross further out when those turn square, as on top of a heart.
void Checks::find_notches(const FigurePath& path) {
  for (const EdgeId id : path.edges) {
    const Edge& lobe = figure_.edges[id];
    if (!lobe.is_carried()) continue;
    double room = longest_notch * rough_length(lobe.old);
    EdgeId next = lobe.after;
    while (next != none && !figure_.edges[next].is_carried() && room > 0) {
      room -= rough_length(figure_.edges[next].old);
      next = figure_.edges[next].after;
    }
    if (next == none || next == id || !(room > 0)) continue;
    const Curves& other = figure_.edges[next].old;
    const double turn = angle_between(heading_out(lobe.old), heading_in(other));
    const auto bends_against = [&](CurveSpan curves) {
      return turn * cross(heading_in(curves), end_of(curves) - start_of(curves)) < 0;
    };
    if (std::abs(turn) > least_notch && bends_against(lobe.old) && bends_against(other))
      notches_.push_back({id, next});
  }
}

void Checks::find_shared_edges(EdgeIndex& index) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<EdgeSample>> by_paths;
  for (const EdgeId id : figure_.edges_in_paths()) {
    const Edge& edge = figure_.edges[id];
    const FigurePath& path = figure_.paths[edge.path];
    if (!path.is_drawn() || path.length < shortest_shared * figure_.size) continue;
    // Each with how far it still is from the samples, at least.
    std::vector<std::pair<EdgeId, double>> others;
    for (const EdgeId other : index.touching(id))
      if (may_run_along(edge, figure_.edges[other], figure_.touch)) others.emplace_back(other, 0);
    if (others.empty()) continue;
    const double whole = rough_length(edge.old);
    const int count =
        static_cast<int>(std::clamp(whole / (sample_step * figure_.size), 1.0, most_samples));
    const std::vector<Point> points = even_points(edge.old, 2 * count);
    constexpr std::size_t samples_in_a_step = 8;
    index.budget().spend(others.size() * count / samples_in_a_step);
    for (int i = 1; i < 2 * count; i += 2) {
      const Point p = points[i], heading = unit(points[i + 1] - points[i - 1]);
      const double step = i > 1 ? distance(points[i - 2], p) : 0;
      std::size_t last_path = none;
      for (auto& [other, apart] : others) {
        const Edge& near = figure_.edges[other];
        const double touch = figure_.touch_between(id, other);
        apart -= step;
        if (near.path == last_path || apart > touch ||
            squared_gap(index.hull(other), p) > square(touch))
          continue;
        const Foot foot = nearest_foot(near.old, p);
        apart = foot.distance;
        if (foot.distance > touch || std::abs(cross(foot.heading, heading)) > steepest_sharing)
          continue;
        by_paths[{edge.path, near.path}].push_back({id, other, p, whole / count});
        last_path = near.path;
      }
    }
  }
  for (auto& [paths, samples] : by_paths) {
    double length = 0;
    for (const EdgeSample& sample : samples) length += sample.length;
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
  for (const std::vector<EdgeSample>& samples : shared_) {
    if (!has_changed(samples[0].edge, samples[0].other)) continue;
    std::vector<EdgeId> parted;
    double length = 0, lost = 0;
    for (const EdgeSample& sample : samples) {
      length += sample.length;
      const Point p = nearest_foot(figure_.edges[sample.edge].now, sample.position).position;
      if (distance_to(sample.other, p) < parted_distance * figure_.touch) continue;
      lost += sample.length;
      parted.insert(parted.end(), {sample.edge, sample.other});
    }
    if (lost > parted_share * length) found.insert(found.end(), parted.begin(), parted.end());
  }
  for (const auto [first, second] : notches_) {
    const Edge &a = figure_.edges[first], &b = figure_.edges[second];
    const Point outward = unit(heading_in(b.old) - heading_out(a.old));
    if (has_changed(first, second) &&
        notch_depth(a.now, b.now, outward) < kept_notch * notch_depth(a.old, b.old, outward))
      found.insert(found.end(), {first, second});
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
