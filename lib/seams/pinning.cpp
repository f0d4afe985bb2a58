#include "seams/pinning.hpp"

#include <array>
#include <tuple>

#include "fit/simplify/corner_detection.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"

namespace conify::seams {
namespace {

// An edge within this many pixels of a whole or half one was drawn to be sharp, and stays there. A
// smaller offset changes no shade of 256.
constexpr double pixel_slack = 1e-3;
// A pin moves by at most this share of the way to the next, so that the two cannot meet.
constexpr double share_of_gap = 0.25;
// Two ends move in two coordinates, so each of the four gets this share of a line's tilt.
constexpr double share_of_tilt = 0.33;
// Where nodes are only rounded, a pin moves by this share of a segment, which keeps its tangent.
constexpr double share_of_segment = 5e-4;

constexpr std::array<double Point::*, 2> axes{&Point::x, &Point::y};

struct Leeway {
  double low = -infinity, high = infinity;

  void narrow(double centre, double radius) {
    low = std::max(low, centre - radius);
    high = std::min(high, centre + radius);
  }
};

// One number that several nodes are printed with.
struct Coordinate {
  double value;
  bool is_exact = false;
  Leeway allowed{};  // by the tolerance; it holds the value
  Leeway wanted{};   // by tangents, and by what has to keep its digits
  std::optional<std::size_t> moved_shape{};
};

// The number with the fewest decimals in the interval, and of those the nearest to the value.
double shortest_in(const Leeway& interval, double value, double finest) {
  for (double scale = 1;; scale *= 10) {
    const double low = std::ceil(interval.low * scale), high = std::floor(interval.high * scale);
    if (low <= high) return std::clamp(std::round(value * scale), low, high) / scale;
    if (scale * finest > 0.5) return std::round((interval.low + interval.high) / 2 * scale) / scale;
  }
}

// If two fixed neighbours ask for different digits, the higher value wins.
Leeway range_of(const Coordinate& coordinate, double finest) {
  const Leeway &allowed = coordinate.allowed, &wanted = coordinate.wanted;
  const double low = std::clamp(wanted.low, allowed.low, allowed.high);
  const double high = wanted.high < wanted.low ? low + finest : wanted.high;
  return {low, std::clamp(high, low, allowed.high)};
}

// A level or upright edge.
struct AxisEdge {
  int axis;
  double value;
  Id id;
  std::array<Id, 2> nodes;
  bool is_on_pixel, is_long, needs_rounding;
};

class Pinner {
 public:
  Pinner(const Mesh& mesh, const Rules& rules) : mesh_(mesh), rules_(rules) {}

  std::vector<Pins> run(std::size_t shapes, Groups& groups) {
    std::vector<AxisEdge> edges;
    for (const Walk& walk : mesh_.walks()) add_edges(walk, edges);
    // Rounding then leaves every edge where it is.
    if (rules_.fit == Fit::keeps_nodes && ranges::none_of(edges, &AxisEdge::needs_rounding) &&
        ranges::none_of(mesh_.nodes(), &MeshNode::is_junction))
      return {};
    coordinate_of_.resize(mesh_.nodes().size(), {no_id, no_id});
    add_lines(edges);
    add_junctions();
    if (coordinates_.empty()) return {};
    for (const Walk& walk : mesh_.walks()) narrow_for(walk);
    for (Coordinate& coordinate : coordinates_)
      coordinate.value =
          shortest_in(range_of(coordinate, mesh_.finest()), coordinate.value, mesh_.finest());
    std::vector<std::vector<Pins::Entry>> entries(shapes);
    for (const Walk& walk : mesh_.walks()) add_pins(walk, entries[walk.shape], groups);
    return {std::make_move_iterator(entries.begin()), std::make_move_iterator(entries.end())};
  }

 private:
  bool is_on_pixel(int axis, Point p) const {
    if (!rules_.to_pixels) return false;
    const Affine& m = *rules_.to_pixels;
    // What moving along the edge does to each coordinate of the pixel.
    const Point along = axis == 0 ? Point{m.c, m.d} : Point{m.a, m.b};
    return ranges::any_of(axes, [&](double Point::*across) {
      const double pixel = (m * p).*across;
      return std::abs(along.*across) <= 1e-9 * magnitude(along) &&
             std::min({std::abs(pixel - std::round(2 * pixel) / 2),
                       std::abs(pixel - rules_.view.min.*across),
                       std::abs(pixel - rules_.view.max.*across)}) < pixel_slack;
    });
  }

  // A short line beside a slanted one is only a facet of some curve that happens to be level.
  static bool is_facet(const Walk& walk, std::size_t i) {
    const auto is_slanted = [&](std::size_t k) {
      return holds<Line>(walk.curve(k)) && !constant_axis(walk.curve(k), walk.limit);
    };
    const bool closed = walk.contour->closed;
    return ((i > 0 || closed) && is_slanted((i + walk.count - 1) % walk.count)) ||
           ((i + 1 < walk.count || closed) && is_slanted((i + 1) % walk.count));
  }

  void add_edges(const Walk& walk, std::vector<AxisEdge>& edges) const {
    for (std::size_t i = 0; i < walk.count; ++i) {
      const WalkStep& step = mesh_.step(walk, i);
      const auto axis = constant_axis(walk.curve(i), walk.limit);
      if (!axis || step.is_speck()) continue;
      const Point from = mesh_.position(step.node);
      const double length = magnitude(walk.point(i + 1) - from) / walk.limit;
      const bool is_short = length <= simplify::shortest_edge;
      if (is_short && rules_.fit != Fit::keeps_nodes && is_facet(walk, i)) continue;
      const double steps = from.*axes[*axis] / (2 * walk.room);
      edges.push_back({.axis = *axis,
                       .value = from.*axes[*axis],
                       .id = step.edge,
                       .nodes = {step.node, mesh_.step(walk, i + 1).node},
                       .is_on_pixel = is_on_pixel(*axis, from),
                       .is_long = length > 1 || rules_.fit == Fit::keeps_nodes,
                       .needs_rounding = std::abs(steps - std::round(steps)) > grid_slack});
    }
  }

  bool lies_on(const AxisEdge& edge, double value) const {
    return ranges::all_of(edge.nodes, [&](Id node) {
      return std::abs(mesh_.position(node).*axes[edge.axis] - value) <= mesh_.nodes()[node].snap;
    });
  }

  // An edge that is alone on its line is left to its own writer, unless it is on a pixel or ends at
  // a junction.
  void add_lines(std::vector<AxisEdge>& edges) {
    std::erase_if(edges, [&](const AxisEdge& edge) {
      return !(edge.is_long || edge.is_on_pixel) || !lies_on(edge, edge.value);
    });
    std::sort(edges.begin(), edges.end(), [](const AxisEdge& a, const AxisEdge& b) {
      return std::tie(a.axis, a.value, a.id, a.nodes) < std::tie(b.axis, b.value, b.id, b.nodes);
    });
    for (std::size_t first = 0; first < edges.size();) {
      const AxisEdge& lead = edges[first];
      const Run run = run_from(first, edges.size(), [&](std::size_t /*before*/, std::size_t i) {
        return edges[i].axis == lead.axis && lies_on(edges[i], lead.value);
      });
      const auto line = std::span(edges).subspan(first, run.size());
      first = run.last;
      const auto needs_pin = [&](const AxisEdge& edge) {
        return edge.id != lead.id || edge.is_on_pixel ||
               ranges::any_of(edge.nodes, [&](Id node) { return mesh_.nodes()[node].is_junction; });
      };
      if (ranges::none_of(line, needs_pin)) continue;
      for (const AxisEdge& edge : line)
        for (const Id node : edge.nodes)
          coordinate_of_[node][lead.axis] = static_cast<Id>(coordinates_.size());
      coordinates_.push_back({lead.value, ranges::any_of(line, &AxisEdge::is_on_pixel)});
    }
  }

  void add_junctions() {
    for (Id node = 0; node < coordinate_of_.size(); ++node) {
      for (const int axis : {0, 1}) {
        Id& own = coordinate_of_[node][axis];
        if (own != no_id || !mesh_.nodes()[node].is_junction) continue;
        own = static_cast<Id>(coordinates_.size());
        coordinates_.push_back({mesh_.position(node).*axes[axis]});
      }
    }
  }

  const std::array<Id, 2>& coordinates_at(const Walk& walk, std::size_t point) const {
    return coordinate_of_[mesh_.step(walk, point).node];
  }

  bool is_pinned(const Walk& walk, std::size_t point) const {
    return coordinates_at(walk, point) != std::array{no_id, no_id};
  }

  void narrow(const Walk& walk, std::size_t point, double radius) {
    const bool is_exact = walk.freedom != Freedom::free || mesh_.node(walk, point).is_exact;
    for (const int axis : {0, 1}) {
      const Id id = coordinates_at(walk, point)[axis];
      if (id == no_id) continue;
      Coordinate& coordinate = coordinates_[id];
      const double own = walk.point(point).*axes[axis];
      coordinate.allowed.narrow(own, walk.room - mesh_.finest());
      coordinate.wanted.narrow(own, is_exact || coordinate.is_exact ? mesh_.finest() / 2 : radius);
    }
  }

  // How far two pins in a row may move each.
  double radius_between(const Walk& walk, const Passage& from, const Passage& to) const {
    const double gap = distance(walk.point(from.point), walk.point(to.point));
    if (from.point == to.point || from.after == no_segment ||
        mesh_.step(walk, from.point).node == mesh_.step(walk, to.point).node)
      return infinity;
    const Curve& curve = walk.curve(from.after);
    if (from.after != to.before || !holds<Line>(curve) || constant_axis(curve, walk.limit))
      return share_of_gap * gap;
    const double tilt = std::min(cut_rule(walk, from).tilt, cut_rule(walk, to).tilt);
    return std::min(share_of_gap, share_of_tilt * tilt) * gap;
  }

  static double radius_for_rounding(const Walk& walk, const Passage& passage) {
    double shortest = infinity;
    for (const std::size_t i : {passage.before, passage.after})
      if (i != no_segment && !constant_axis(walk.curve(i), walk.limit))
        shortest = std::min(shortest, distance(walk.point(i), walk.point(i + 1)));
    return share_of_segment * shortest;
  }

  void narrow_for(const Walk& walk) {
    for (std::size_t point = 0; point <= walk.count; ++point)
      if (is_pinned(walk, point)) narrow(walk, point, infinity);
    std::optional<Passage> first, last;
    const auto narrow_both = [&](const Passage& from, const Passage& to) {
      const double radius = radius_between(walk, from, to);
      narrow(walk, from.point, radius);
      narrow(walk, to.point, radius);
    };
    mesh_.for_each_passage(walk, [&](const Passage& passage) {
      if (!is_pinned(walk, passage.point)) return;
      if (rules_.fit != Fit::moves_nodes)
        return narrow(walk, passage.point, radius_for_rounding(walk, passage));
      if (last) narrow_both(*last, passage);
      if (!first) first = passage;
      last = passage;
    });
    if (walk.is_loop && first && last) narrow_both(*last, *first);
  }

  std::optional<double> value_at(const Walk& walk, std::size_t point, int axis, Groups& groups) {
    const Id id = coordinates_at(walk, point)[axis];
    if (id == no_id) return std::nullopt;
    Coordinate& coordinate = coordinates_[id];
    const double moved = std::abs(coordinate.value - walk.point(point).*axes[axis]);
    if (walk.freedom == Freedom::free && moved > mesh_.finest()) {
      groups.join(walk.shape, coordinate.moved_shape.value_or(walk.shape));
      coordinate.moved_shape = walk.shape;
    }
    return coordinate.value;
  }

  // Where specks lie in a node, only one point gets the whole pin, so that a fit can drop the
  // specks.
  void add_pins(const Walk& walk, std::vector<Pins::Entry>& entries, Groups& groups) {
    const auto add_on_edge = [&](std::size_t point, std::size_t segment) {
      const auto axis = constant_axis(walk.curve(segment), walk.limit);
      const auto value = axis ? value_at(walk, point, *axis, groups) : std::nullopt;
      if (value)
        entries.push_back({walk.point(point), axis == 0 ? Pin{.x = value} : Pin{.y = value}});
    };
    mesh_.for_each_passage(walk, [&](const Passage& passage) {
      if (!is_pinned(walk, passage.point)) return;
      const Point node = walk.point(passage.point);
      entries.push_back(
          {node,
           {value_at(walk, passage.point, 0, groups), value_at(walk, passage.point, 1, groups)}});
      if (passage.before != no_segment && walk.point(passage.before + 1) != node)
        add_on_edge(passage.before + 1, passage.before);
      if (passage.after != no_segment && walk.point(passage.after) != node)
        add_on_edge(passage.after, passage.after);
    });
  }

  const Mesh& mesh_;
  const Rules& rules_;
  std::vector<Coordinate> coordinates_;
  std::vector<std::array<Id, 2>> coordinate_of_;  // by node and axis
};

}  // namespace

std::optional<int> constant_axis(const Curve& curve, double limit) {
  const Point start = start_point(curve), step = end_point(curve) - start;
  const int axis = std::abs(step.x) < std::abs(step.y) ? 0 : 1;
  const auto is_on_line = [&](Point p) {
    return std::abs(p.*axes[axis] - start.*axes[axis]) < simplify::level_slack * limit;
  };
  if (!is_on_line(start + step) || holds<Arc>(curve)) return std::nullopt;
  return holds<Line>(curve) || ranges::all_of(to_bezier(curve).points(), is_on_line)
             ? std::optional(axis)
             : std::nullopt;
}

std::vector<Pins> choose_pins(const Mesh& mesh, const Rules& rules, std::size_t shapes,
                              Groups& groups) {
  return Pinner(mesh, rules).run(shapes, groups);
}

}  // namespace conify::seams
