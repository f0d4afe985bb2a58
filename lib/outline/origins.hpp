// Which segment of a pass's input each segment of its result came from.
#pragma once

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

bool has_origins(const std::vector<Contour>& contours);

// Gives an origin to each segment that the pass has left without one: that of the nearest old
// segment, or, if it `moves` a contour and keeps its count, that of the one in its place.
void inherit_origins(const std::vector<Contour>& before, std::vector<Contour>& after, bool moves);

}  // namespace CONIFY_NAMESPACE
