// An outline as polylines, on which the stroke guard measures widths. Each vertex knows its height
// in its bowl, so one division gives its place at any factor and no curve is evaluated again.
#pragma once

#include "lambda/bowls.hpp"

namespace CONIFY_NAMESPACE {

// The bowls of one contour, each with the factor for its lambda.
struct FactoredBowls : Bowls {
  std::vector<double> factors;
  bool lacks_guard = false;  // too many curves lie on top of each other for it
};

// A bowl, or a piece that is in none.
struct EdgePolyline {
  struct Vertex {
    Point old, now;  // before lambda, and at the current factor
    double beta = 0;
    double along = 0;     // the distance from the start of its contour
    bool is_edge = true;  // false where contours overlap, and it has ink on both sides
  };

  std::vector<Vertex> vertices;
  std::size_t contour = 0;
  double contour_length = 0;  // infinity if it is open
  int ink_side = 1;  // -1 if it has the ink on the other side than the nonzero rule would give
  const Bowl* bowl = nullptr;
  double* factor = nullptr;
  Box box{};  // holds it at any factor
  Box box_now{};
  bool moves = false;
  double furthest_move = infinity;  // of any vertex, at most
  bool is_watched = true;

  bool may_move() const { return moves || bowl != nullptr; }
};

using Vertex = EdgePolyline::Vertex;

std::vector<EdgePolyline> edge_polylines(std::span<FactoredBowls* const> contours);

// Sets `moves` and each `now` by the polyline's factor.
void follow_factor(EdgePolyline& polyline);

// The nearest point on a polyline.
struct NearestPoint {
  double squared = infinity;
  std::size_t edge = 0;  // it lies from this vertex to the next
  double t = 0;
};

// `state` is old or now.
NearestPoint nearest_on(const EdgePolyline& polyline, Point EdgePolyline::Vertex::*state, Point p);

// The edges of the first and second polyline at which they cross, other than at their ends.
std::optional<std::pair<std::size_t, std::size_t>> crossing(const EdgePolyline& first,
                                                            const EdgePolyline& second,
                                                            Point EdgePolyline::Vertex::*state);

// The way along the contour from a vertex to a foot; infinity between contours.
double detour(const EdgePolyline& own, const EdgePolyline::Vertex& vertex,
              const EdgePolyline& other, const NearestPoint& foot);

// Twice the area over the length of the outline, which is the width of an even stroke. It is
// positive if the ink lies to the left of the polylines.
double signed_thickness(const std::vector<EdgePolyline>& polylines);

}  // namespace CONIFY_NAMESPACE
