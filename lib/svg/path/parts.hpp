// Cutting a contour into the parts that are fitted one by one.
#pragma once

#include "outline/needs.hpp"
#include "seams/constraints.hpp"

namespace CONIFY_NAMESPACE {

// It is cut at its seams, at the pinned nodes that the fit might drop, and wherever a part would be
// very long. The line that closes it is left out, unless it is part of something longer.
std::vector<seams::ContourPiece> parts_of(const Contour& contour,
                                          std::span<const seams::ContourPiece> pieces,
                                          const Pins& pins, const LastFit& last_fit);

}  // namespace CONIFY_NAMESPACE
