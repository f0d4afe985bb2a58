// The plans of all contours of an outline, with their strokes kept if the change asks for that.
#pragma once

#include <map>

#include "lambda/bowl_plan.hpp"

namespace CONIFY_NAMESPACE {

// One for each contour.
using OutlinePlan = std::vector<Reshaping>;

// The factors of an outline's bowls at the guard's stops, for one who plans it at many factors.
using GuardedFactors = std::map<double, std::vector<double>>;

// For `alone`, see plan_contour().
OutlinePlan plan_outline(const Outline& outline, const LambdaChange& change, bool alone,
                         GuardedFactors* known = nullptr);

// The same for some of its contours, which is all that `plans` holds, at the whole factor.
void guard_plans(std::span<Reshaping* const> plans, const Outline& outline,
                 const LambdaChange& change, GuardedFactors* known = nullptr);

// The contours of each component of a glyph, or else all as one run.
std::vector<Run> components_of(const Outline& outline);

// Whether the boxes of two components meet. Then strokes are kept between them too.
bool has_meeting_components(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
