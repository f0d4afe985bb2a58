// Fitting whole outlines.
#pragma once

#include "conify/outline.hpp"
#include "fit/to_beziers.hpp"

namespace CONIFY_NAMESPACE {

// Replaces every curve that is not fitted yet, and returns the largest error.
double fit_outline(Outline& outline, Degree degree, double limit);

// Quadratics for each master within its limit, so that all still match. Returns their errors.
std::vector<double> fit_masters(std::span<Outline> masters, std::span<const double> limits);

}  // namespace CONIFY_NAMESPACE
