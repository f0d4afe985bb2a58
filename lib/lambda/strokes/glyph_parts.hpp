// A part of a glyph is an outer contour with its counters, such as the O or the accent of an Ô.
#pragma once

#include "lambda/strokes/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

struct GlyphPart {
  std::vector<FactoredBowls*> contours;  // in the given order
  Box box{};
};

// The contours are those of one component.
std::vector<GlyphPart> parts_of(std::span<FactoredBowls* const> contours);

}  // namespace CONIFY_NAMESPACE
