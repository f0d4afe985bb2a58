// The places where edges end, and the curves that those places lie on.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

struct EdgeEnd {
  EdgeId edge;
  bool is_last;

  EdgeEnd opposite() const { return {edge, !is_last}; }
};

inline Point position_of(const Figure& figure, EdgeEnd end) {
  const Curves& curves = figure.edges[end.edge].old;
  return end.is_last ? end_of(curves) : start_of(curves);
}

// In the direction of its edge.
inline Point heading_at(const Figure& figure, EdgeEnd end) {
  const Curves& curves = figure.edges[end.edge].old;
  return end.is_last ? heading_out(curves) : heading_in(curves);
}

// The end of the next edge of the path, if that goes on smoothly from this one.
std::optional<EdgeEnd> smooth_neighbour(const Figure& figure, EdgeEnd end);

// An edge with a form of its own, on which a junction has to stay.
struct Guide {
  EdgeId edge;
  Point foot, heading;
};

// The end of a contour that lies on a drawn edge.
struct Contact {
  EdgeEnd end;
  EdgeId edge;
  double distance;  // the most that it may be from there
};

// Its ends move as one.
struct Junction {
  std::vector<EdgeEnd> ends;
  std::vector<Guide> guides{};
  bool is_fixed = false;
};

struct Junctions {
  std::vector<Junction> all;
  std::vector<std::array<std::size_t, 2>> of_edges;
  std::vector<Contact> contacts;

  std::size_t at(EdgeEnd end) const { return of_edges[end.edge][end.is_last ? 1 : 0]; }
};

Junctions find_junctions(const Figure& figure, EdgeIndex& index);

}  // namespace conify::joins
