// Easing lambda on the bowls that would pinch a stroke or close a gap. The map stays exact, and
// only its factor varies from bowl to bowl.
#pragma once

#include "lambda/strokes/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

// Moves factors toward 1, as far as is needed. The contours are those of one outline.
void keep_strokes(std::span<FactoredBowls* const> contours, FillRule rule);

}  // namespace CONIFY_NAMESPACE
