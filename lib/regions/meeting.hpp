// Where two parts of curves that follow each other meet.
#pragma once

#include "fit/targets.hpp"
#include "regions/parts.hpp"

namespace conify::regions {

// On a first and a second curve.
struct Parameters {
  double s, t;
};

// Where the two are within `noise` of each other, by so many steps of Newton's method.
std::optional<Parameters> crossing_near(const RationalCurve& first, const RationalCurve& second,
                                        Parameters at, double noise, int steps);

// A crossing that misses a node only by rounding is at the node.
double snapped_to_node(double t);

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
