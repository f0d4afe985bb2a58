// Easing lambda on the bowls that would pinch or swell a stroke, close a gap, or part ink that is
// connected. The map stays exact, and only its factor varies from bowl to bowl.
#pragma once

#include "lambda/strokes/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

// A bowl that turns far has its apex far out. Its shoulder may rise only as far as that of a bowl
// which turns by 110 degrees.
void blunt_spikes(FactoredBowls& contour);

// Moves factors toward 1, as far as is needed. The contours are those of one outline.
void keep_strokes(std::span<FactoredBowls* const> contours, const Paint& paint);

// Whether contours that overlap would part at their factors.
bool comes_apart(std::span<FactoredBowls* const> contours, const Paint& paint);

// For polylines that their caller has moved: those that should move less. Without `keeps_strokes`,
// only those that take much of the width of a stroke or gap.
std::vector<std::size_t> gone_too_far(std::vector<EdgePolyline> polylines, const Paint& paint,
                                      bool keeps_strokes);

}  // namespace CONIFY_NAMESPACE
