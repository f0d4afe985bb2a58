// Which segment of a pass's input each segment of its result came from.
#pragma once

#include <span>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// Gives each segment and each close its place in a list that also holds the moves, and that begins
// at `first`. A move comes first, so none gets 0. Returns the place after the last.
std::uint32_t number_segments(std::span<Contour> contours, std::uint32_t first = 0);

// Gives each segment that has no origin that of the nearest old one.
void take_nearest_origins(std::span<const Contour> before, std::span<Contour> after);

bool has_origins(const std::vector<Contour>& contours);

// Gives an origin to each segment that the pass has left without one: that of the nearest old
// segment, or, if it `moves` a contour and keeps its count, that of the one in its place.
void inherit_origins(const std::vector<Contour>& before, std::vector<Contour>& after, bool moves);

}  // namespace CONIFY_NAMESPACE
