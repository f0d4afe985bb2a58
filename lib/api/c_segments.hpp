// Contours to and from the segments of the C interfaces.
#pragma once

#include "conify/outline.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// Between the bits of `accepts` in C and in C++.
unsigned from_c_kinds(std::uint32_t bits);
std::uint32_t to_c_kinds(unsigned accepts);

inline conify_point c_point(Point p) { return {p.x, p.y}; }

// There must be room for all, with their moves and closes.
void write_c_segments(const std::vector<Contour>& contours, conify_segment* out);
std::vector<conify_segment> to_c_segments(const std::vector<Contour>& contours);

// Throws, and changes nothing, if the segment is not valid there.
void append(std::vector<Contour>& contours, const conify_segment& segment);

}  // namespace CONIFY_NAMESPACE
