// Fitting whole outlines.
#pragma once

#include "conify/outline.hpp"
#include "fit/fitter.hpp"

namespace conify {

// Replaces every curve that is not fitted yet, and returns the largest error.
double refit(Outline& outline, Degree degree, double limit);

}  // namespace conify
