// Welding gives curves that coincide the same edges, however they were cut. What still crosses is
// snap-rounded: each edge goes through the centre of every cell of the grid on its way that holds a
// vertex or a crossing (Hobby, "Practical segment intersection with finite precision output",
// 1999). That is repeated until an exact test finds nothing more.
#include "regions/planar.hpp"

#include <numeric>
#include <tuple>
#include <utility>

#include "conify/result.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// Each round moves an edge by less than a step of the grid.
constexpr int most_snapping_rounds = 20;

struct Detour {
  Index edge;
  double along;
  Point via;
};

Detour detour(const std::vector<GridEdge>& edges, Index edge, Point via) {
  return {edge, dot(via - edges[edge].a, edges[edge].b - edges[edge].a), via};
}

// Edges of no length are dropped.
std::vector<GridEdge> rerouted(const std::vector<GridEdge>& edges, std::vector<Detour>& detours) {
  std::sort(detours.begin(), detours.end(), [](const Detour& a, const Detour& b) {
    return std::tie(a.edge, a.along, a.via.x, a.via.y) <
           std::tie(b.edge, b.along, b.via.x, b.via.y);
  });
  std::vector<GridEdge> result;
  result.reserve(edges.size() + detours.size());
  auto next = detours.begin();
  for (Index i = 0; i < edges.size(); ++i) {
    GridEdge rest = edges[i];
    for (; next != detours.end() && next->edge == i; ++next) {
      if (next->via == rest.a || next->via == edges[i].a || next->via == rest.b) continue;
      rest.is_settled = false;
      result.emplace_back(rest).b = next->via;
      rest.a = next->via;
    }
    if (rest.a != rest.b) result.push_back(rest);
  }
  return result;
}

// A vertex has the number of the edge that starts there.
class Welder {
 public:
  Welder(const Polygons& polygons, double radius)
      : polygons_(polygons),
        edges_(polygons.edges),
        squared_radius_(square(radius * polygons.grid.scale)),
        ends_(edges_.size()) {
    const auto contour_of = [&](Index edge) { return polygons.curves[edges_[edge].curve].contour; };
    for (Index i = 0, first = 0; i < edges_.size(); ++i) {
      const bool is_last = i + 1 == edges_.size() || contour_of(i + 1) != contour_of(i);
      ends_[i] = is_last ? std::exchange(first, i + 1) : i + 1;
    }
  }

  std::vector<GridEdge> run() const {
    const std::vector<Index> places = merged_vertices();
    std::vector<GridEdge> moved = edges_;
    for (Index i = 0; i < moved.size(); ++i) {
      moved[i].a = edges_[places[i]].a;
      moved[i].b = edges_[places[ends_[i]]].a;
    }
    // What is near is judged before the merging, which may move one of two equal curves only.
    std::vector<Detour> detours;
    const auto pass_by = [&](Index edge, Index other) {
      for (const Index vertex : {other, ends_[other]})
        if (moved[edge].a != moved[edge].b && is_beside(edges_[edge], edges_[vertex].a))
          detours.push_back(detour(moved, edge, moved[vertex].a));
    };
    for (const auto& [a, b] : polygons_.close_edges) {
      pass_by(a, b);
      pass_by(b, a);
    }
    return rerouted(moved, detours);
  }

 private:
  bool is_beside(const GridEdge& edge, Point vertex) const {
    const double t = nearest_parameter(Line{edge.a, edge.b}, vertex);
    return t > 0 && t < 1 && length_squared(vertex - lerp(edge.a, edge.b, t)) <= squared_radius_;
  }

  // For each vertex, the one that it moves to. That one stays, and nodes of the input rather stay.
  std::vector<Index> merged_vertices() const {
    const auto rank = [&](Index vertex) { return std::pair(edges_[vertex].from != 0, vertex); };
    std::vector<std::pair<Index, Index>> close;
    for (const auto& [a, b] : polygons_.close_edges)
      for (const Index u : {a, ends_[a]})
        for (const Index v : {b, ends_[b]})
          if (u != v && length_squared(edges_[u].a - edges_[v].a) <= squared_radius_)
            close.push_back(rank(u) < rank(v) ? std::pair(u, v) : std::pair(v, u));
    std::sort(close.begin(), close.end(),
              [&](const auto& a, const auto& b) { return rank(a.first) < rank(b.first); });
    std::vector<Index> places(edges_.size());
    std::iota(places.begin(), places.end(), 0);
    for (const auto& [stays, moves] : close)
      if (places[stays] == stays && places[moves] == moves) places[moves] = stays;
    return places;
  }

  const Polygons& polygons_;
  const std::vector<GridEdge>& edges_;
  double squared_radius_;
  std::vector<Index> ends_;  // the vertex at which each edge ends
};

Box box_of(const GridEdge& edge) { return unite(Box{edge.a, edge.a}, edge.b); }

bool passes_cell(const GridEdge& edge, Point centre) {
  const Point from = centre - edge.a, to = centre - edge.b, along = edge.b - edge.a;
  return from.x * to.x <= 0 && from.y * to.y <= 0 && from != Point{} && to != Point{} &&
         2 * std::abs(exact_cross(along, from)) < std::abs(along.x) + std::abs(along.y);
}

std::optional<Point> crossing_of(const GridEdge& e, const GridEdge& f) {
  const double start = side_of(f.a, f.b, e.a), end = side_of(f.a, f.b, e.b);
  if (start * end >= 0 || side_of(e.a, e.b, f.a) * side_of(e.a, e.b, f.b) >= 0) return std::nullopt;
  return IntegerGrid::rounded(lerp(e.a, e.b, start / (start - end)));
}

// Edges that have been tested, and have not changed since, need no test against each other.
std::vector<Detour> snapping_detours(const std::vector<GridEdge>& edges) {
  std::vector<Index> crowded;
  for (Index i = 0; i < edges.size(); ++i)
    if (edges[i].is_crowded) crowded.push_back(i);
  const BoxTree tree =
      tree_along_paths(boxes_of(crowded, [&](Index edge) { return box_of(edges[edge]); }));
  std::vector<Detour> detours;
  std::vector<Point> crossings;
  const auto snap = [&](Index edge, Point centre) {
    if (passes_cell(edges[edge], centre)) detours.push_back(detour(edges, edge, centre));
  };
  tree.for_each_pair(0, [&](std::size_t first, std::size_t second) {
    const Index i = crowded[first], j = crowded[second];
    if (edges[i].is_settled && edges[j].is_settled) return;
    for (const Point end : {edges[j].a, edges[j].b}) snap(i, end);
    for (const Point end : {edges[i].a, edges[i].b}) snap(j, end);
    const auto crossing = crossing_of(edges[i], edges[j]);
    if (!crossing) return;
    crossings.push_back(*crossing);
    detours.push_back(detour(edges, i, *crossing));
    detours.push_back(detour(edges, j, *crossing));
  });
  ranges::heap_sort(crossings, precedes);
  crossings.erase(std::unique(crossings.begin(), crossings.end()), crossings.end());
  for (const Point crossing : crossings)
    tree.for_each_near({crossing, crossing}, 0,
                       [&](std::size_t item) { snap(crowded[item], crossing); });
  return detours;
}

}  // namespace

std::vector<GridEdge> planar_edges(const Polygons& polygons, double weld) {
  std::vector<GridEdge> edges = Welder(polygons, weld).run();
  for (int round = 0; round < most_snapping_rounds; ++round) {
    std::vector<Detour> detours = snapping_detours(edges);
    if (detours.empty()) return edges;
    for (GridEdge& edge : edges) edge.is_settled = true;
    edges = rerouted(edges, detours);
  }
  throw Error(Code::tolerance_not_met, "its crossings are too dense to tell apart");
}

}  // namespace conify::regions
