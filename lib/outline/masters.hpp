// Masters are outlines that interpolate: they have the same contours with as many segments.
#pragma once

#include <span>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// Throws an Error that names the first master and contour that differ from the first master's.
void require_matching(std::span<const Outline> masters);

}  // namespace CONIFY_NAMESPACE
