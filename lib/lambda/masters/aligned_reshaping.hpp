// Lambda on masters. Each finds its own bowls and takes its own form, as it would alone. Their cuts
// then differ, so each is also cut where any other is (shared_cuts.hpp), and they match again.
// See reshaping.hpp for why a single outline does not come this way.
#pragma once

#include "lambda/outline_plan.hpp"

namespace CONIFY_NAMESPACE {

// For each bowl that has a triangle, how far its shoulder will be from its chord.
std::vector<double> shoulders(const OutlinePlan& plan);

struct Landmark {
  Point move, normal;  // the normal is that of the new curve
};

// What the plan does to some points on each curve, which are the same ones in every master.
std::vector<Landmark> landmarks(const Outline& outline, const OutlinePlan& plan);

// Reshapes each master, which has no arcs, by its plan. A joint inside a bowl yields, so that a fit
// makes the bowl one spline, whose blends are smooth.
Warnings reshape_masters(std::span<Outline> masters, std::span<const OutlinePlan> plans,
                         const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
