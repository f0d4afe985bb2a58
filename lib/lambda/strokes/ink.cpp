#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

GuardedInk::GuardedInk(std::vector<EdgePolyline> all, FillRule rule, bool is_filled)
    : polylines(std::move(all)),
      index(polylines),
      changed(polylines.size(), true),
      steps(polylines.size()),
      is_area(is_filled),
      is_marked_(polylines.size(), rule == FillRule::evenodd) {
  const auto is_one_contour = [&](std::size_t a, std::size_t b) {
    return polylines[a].contour == polylines[b].contour;
  };
  for (const Run contour : runs(polylines.size(), false, is_one_contour))
    contours_.resize(contour.last, contour);
  if (rule == FillRule::evenodd) find_even_odd_sides();
  thickness_ = signed_thickness(polylines);
  Box box;
  for (const EdgePolyline& polyline : polylines)
    for (const EdgePolyline::Vertex& vertex : polyline.vertices) box = unite(box, vertex.old);
  widest_ = std::min(widest_stroke * std::abs(thickness_), longer_side(box) / 3);
}

double GuardedInk::narrowest() const {
  constexpr double share_of_widest = 0.02;
  return share_of_widest * widest_;
}

bool GuardedInk::cross_at_first(std::size_t a, std::size_t b) const {
  const EdgePolyline &first = polylines[std::min(a, b)], &second = polylines[std::max(a, b)];
  return squared_gap(first.box, second.box) == 0 &&
         crossing(first, second, &EdgePolyline::Vertex::old);
}

std::array<std::size_t, 2> GuardedInk::neighbours_of(std::size_t polyline) const {
  const auto [first, last] = contours_[polyline];
  const bool is_closed = std::isfinite(polylines[polyline].contour_length);
  return {polyline > first ? polyline - 1
          : is_closed      ? last - 1
                           : polyline,
          polyline + 1 < last ? polyline + 1
          : is_closed         ? first
                              : polyline};
}

void GuardedInk::request_step(std::size_t polyline, double step) {
  if (polylines[polyline].moves)
    steps[polyline] = std::max(steps[polyline], std::min(smallest_step + step, largest_step));
}

void GuardedInk::share_out(std::array<std::size_t, 2> sides, std::array<double, 2> moves,
                           double lacking, double width) {
  constexpr double equal_moves = 0.02;
  // Sliding along a curve can do harm too, without any move across it.
  constexpr double least_move = 0.3;
  for (const int i : {0, 1})
    if (!polylines[sides[i]].moves) moves[i] = -infinity;
  const double furthest = std::max(moves[0], moves[1]) - equal_moves * width;
  const double moved =
      (moves[0] >= furthest ? moves[0] : 0) + (moves[1] >= furthest ? moves[1] : 0);
  for (const int i : {0, 1})
    if (moves[i] >= furthest) request_step(sides[i], lacking / std::max(moved, least_move * width));
}

// Such a hole may run the same way as the contour round it, and a contour changes its side of the
// ink wherever it crosses another.
void GuardedInk::find_even_odd_sides() {
  for (EdgePolyline& polyline : polylines) {
    const std::size_t middle = polyline.vertices.size() / 2;
    const Line edge{polyline.vertices[middle - 1].old, polyline.vertices[middle].old};
    polyline.ink_side = winding_beside(edge, 1) % 2 != 0 ? 1 : -1;
  }
}

// Just to the left of the edge's middle for 1, and to its right for -1.
int GuardedInk::winding_beside(const Line& edge, double side) {
  constexpr double offset = 1e-3;  // of its length
  return index.winding_around(midpoint(edge.a, edge.b) +
                              side * offset * perpendicular(edge.b - edge.a));
}

// By the even-odd rule, every edge has ink on just one side.
void GuardedInk::mark_hidden(std::size_t own) {
  if (is_marked_[own]) return;
  is_marked_[own] = true;
  if (!has_crossing_) has_crossing_ = index.has_crossing();
  if (!*has_crossing_) return;
  std::vector<Vertex>& vertices = polylines[own].vertices;
  const auto is_shown = [&](std::size_t i) {
    const Line edge{vertices[i].old, vertices[i + 1].old};
    const double outside = -side_of(polylines[own]);
    return winding_beside(edge, outside) == 0 || winding_beside(edge, -outside) == 0;
  };
  // If its ends agree and nothing crosses it, they speak for the rest.
  bool is_edge = is_shown(0), is_even = is_edge == is_shown(vertices.size() - 2);
  index.for_each_near(polylines[own].box, 0, [&](std::size_t other) {
    is_even = is_even && (other == own || !cross_at_first(own, other));
  });
  vertices[0].is_edge = is_edge;
  for (std::size_t i = 1; i + 1 < vertices.size(); ++i) {
    const bool was_edge = is_edge;
    if (!is_even) is_edge = is_shown(i);
    vertices[i].is_edge = is_edge || was_edge;
  }
  vertices.back().is_edge = is_edge;
}

}  // namespace CONIFY_NAMESPACE
