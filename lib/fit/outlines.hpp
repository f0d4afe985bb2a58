// Fitting whole outlines.
#pragma once

#include "conify/outline.hpp"
#include "fit/to_beziers.hpp"

namespace CONIFY_NAMESPACE {

// Replaces every curve that is not fitted yet, and returns the largest error.
double fit_outline(Outline& outline, Degree degree, double limit);

}  // namespace CONIFY_NAMESPACE
