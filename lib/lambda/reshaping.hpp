// Scaling the lambda of an outline's bowls.
//
// masters/aligned_reshaping.hpp applies the same plan and map to several masters. It has to keep
// every cut, so that the masters match. A single outline can join pieces again, make a bowl one
// chord and give a segment back whole, which saves points. So each has its own way to rebuild.
// joins/figure.hpp maps bowls in the drawing's coordinates, since their ends then move. All three
// call mapped(), which is the one place that applies lambda to a curve.
#pragma once

#include "lambda/outline_plan.hpp"

namespace CONIFY_NAMESPACE {

// Each bowl stays in its place: this keeps strokes, but no joins.
Warnings reshape(Outline& outline, const LambdaChange& change);

// `sliver` is the outline's sliver_length().
void rebuild_contour(const Reshaping& plan, Contour& contour, double sliver);

// A piece of a new contour, as in ConvexPiece.
struct ContourPart {
  Curve curve;
  std::size_t source;
  bool opens;
};

// The parts are in order from the start. A segment that is not `touched` comes back whole.
void rebuild_contour(std::span<const ContourPart> parts, const std::vector<bool>& touched,
                     Contour& contour, double sliver);

}  // namespace CONIFY_NAMESPACE
