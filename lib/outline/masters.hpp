// Masters are outlines that interpolate: they have the same contours, with the same segments.
#pragma once

#include <span>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// The first contour and segment at which a master differs from the first one, for people. With
// `by_kind`, the segments must also have as many control points.
std::optional<std::string> mismatch(std::span<const Outline> masters, bool by_kind);

// Each arc becomes as many conics in all masters.
void arcs_to_conics(std::span<Outline> masters);

}  // namespace CONIFY_NAMESPACE
