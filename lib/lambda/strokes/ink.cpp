#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

Ink::Ink(std::vector<EdgePolyline> all, FillRule rule)
    : polylines(std::move(all)),
      index(polylines),
      changed(polylines.size(), true),
      steps(polylines.size()) {
  if (rule == FillRule::evenodd) find_even_odd_sides();
  thickness_ = signed_thickness(polylines);
  Box box;
  for (const EdgePolyline& polyline : polylines)
    for (const EdgePolyline::Vertex& vertex : polyline.vertices) box = unite(box, vertex.old);
  constexpr double widest_stroke = 1.25;  // in mean thicknesses
  widest_ = std::min(widest_stroke * std::abs(thickness_), longer_side(box) / 3);
  // By the even-odd rule, every edge has ink on just one side.
  if (rule == FillRule::nonzero && index.has_crossing()) mark_hidden();
}

double Ink::narrowest() const {
  constexpr double share_of_widest = 0.02;
  return share_of_widest * widest_;
}

bool Ink::cross_at_first(std::size_t a, std::size_t b) const {
  const EdgePolyline &first = polylines[std::min(a, b)], &second = polylines[std::max(a, b)];
  return squared_gap(first.box, second.box) == 0 &&
         crossing(first, second, &EdgePolyline::Vertex::old);
}

void Ink::request_step(std::size_t polyline, double step) {
  if (polylines[polyline].moves)
    steps[polyline] = std::max(steps[polyline], std::min(smallest_step + step, largest_step));
}

void Ink::share_out(std::array<std::size_t, 2> sides, std::array<double, 2> moves, double lacking,
                    double width) {
  constexpr double equal_moves = 0.02;
  for (const int i : {0, 1})
    if (!polylines[sides[i]].moves) moves[i] = -infinity;
  const double furthest = std::max(moves[0], moves[1]) - equal_moves * width;
  const double moved =
      (moves[0] >= furthest ? moves[0] : 0) + (moves[1] >= furthest ? moves[1] : 0);
  for (const int i : {0, 1})
    if (moves[i] >= furthest) request_step(sides[i], moved > 0 ? lacking / moved : largest_step);
}

// Such a hole may run the same way as the contour round it, and a contour changes its side of the
// ink wherever it crosses another.
void Ink::find_even_odd_sides() {
  for (EdgePolyline& polyline : polylines) {
    const std::size_t middle = polyline.vertices.size() / 2;
    const Line edge{polyline.vertices[middle - 1].old, polyline.vertices[middle].old};
    polyline.ink_side = winding_beside(edge, 1) % 2 != 0 ? 1 : -1;
  }
}

// Just to the left of the edge's middle for 1, and to its right for -1.
int Ink::winding_beside(const Line& edge, double side) {
  constexpr double offset = 1e-3;  // of its length
  return index.winding_around(midpoint(edge.a, edge.b) +
                              side * offset * perpendicular(edge.b - edge.a));
}

// Finds the vertices that have ink on both sides, by the nonzero rule. That changes only where
// polylines cross or touch, so elsewhere one edge speaks for its polyline.
void Ink::mark_hidden() {
  for (std::size_t own = 0; own < polylines.size(); ++own) {
    std::vector<EdgePolyline::Vertex>& vertices = polylines[own].vertices;
    bool is_even = true;
    index.for_each_near(polylines[own].box, 0, [&](std::size_t other) {
      const bool is_next = other + 1 == own || own + 1 == other;
      is_even = is_even && (other == own || (is_next && !cross_at_first(own, other)));
    });
    bool is_edge = false;
    for (std::size_t i = 0; i + 1 < vertices.size(); ++i) {
      const Line edge{vertices[i].old, vertices[i + 1].old};
      const bool was_edge = is_edge;
      if (i == 0 || !is_even)
        is_edge = winding_beside(edge, 1) == 0 || winding_beside(edge, -1) == 0;
      vertices[i].is_edge = is_edge || was_edge;
    }
    vertices.back().is_edge = is_edge;
  }
}

}  // namespace CONIFY_NAMESPACE
