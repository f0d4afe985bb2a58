// Fitting whole outlines.
#pragma once

#include "conify/outline.hpp"
#include "fit/to_beziers.hpp"
#include "outline/needs.hpp"

namespace CONIFY_NAMESPACE {

// Replaces every curve that is not fitted yet, and returns the largest error.
double fit_outline(Outline& outline, Degree degree, double limit);

// Whether the last fit has no curve to replace.
bool is_fitted(std::span<const Contour> contours, const LastFit& fit);

}  // namespace CONIFY_NAMESPACE
