// From a loop of borders back to the curves that it follows.
#pragma once

#include "regions/loops.hpp"

namespace conify::regions {

// A part of a source curve. It runs backward if its parameters descend.
struct CurvePart {
  Index curve;
  bool is_forward;
  double from, to;

  double first_node() const { return is_forward ? 0 : 1; }
  double last_node() const { return is_forward ? 1 : 0; }
  bool starts_at_node() const { return from == first_node(); }
  bool ends_at_node() const { return to == last_node(); }
  bool is_whole() const { return starts_at_node() && ends_at_node(); }
  double progress(double a, double b) const { return is_forward ? b - a : a - b; }
};

// The parameter, within the edge's part of its curve, that lies across from the vertex.
double parameter_across(const Polygons& polygons, const GridEdge& edge, Point vertex);

// The fewest parts that cover the loop. Each ends near the start of the next.
std::vector<CurvePart> covering_parts(const Polygons& polygons, const Arrangement& arrangement,
                                      Loop loop);

}  // namespace conify::regions
