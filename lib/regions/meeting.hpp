// Where two parts of curves that follow each other meet.
#pragma once

#include "regions/parts.hpp"

namespace conify::regions {

// Where the one is to end and the other to start. Each is within Accuracy::pull() of its curve. If
// they differ, a line has to lead from one to the other.
struct Meeting {
  Point end, start;
};

// If their curves follow each other in the input, the one that starts at the node between them.
const SourceCurve* shared_node(const Polygons& polygons, const CurvePart& before,
                               const CurvePart& after);

// Moves the two parameters to the curves' crossing, if there is one. That may lie at the tip of a
// wedge that welding has closed.
Meeting meet(const Polygons& polygons, CurvePart& before, CurvePart& after, bool keeps_cusps);

}  // namespace conify::regions
