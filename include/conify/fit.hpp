// One curve to Béziers. The result stays within the tolerance of the curve, and the curve within
// the tolerance of the result; the end points and end tangents are kept.
#pragma once

#include <vector>

#include "conify/curves.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

// A straight part comes back as a Bézier with its control points evenly along the chord.
CONIFY_API Result<std::vector<Quad>> to_quads(const Curve& curve, double tolerance);
CONIFY_API Result<std::vector<Cubic>> to_cubics(const Curve& curve, double tolerance);

// Chords, within the tolerance both ways too. They keep only the end points.
CONIFY_API Result<std::vector<Line>> to_lines(const Curve& curve, double tolerance);

}  // namespace CONIFY_NAMESPACE
