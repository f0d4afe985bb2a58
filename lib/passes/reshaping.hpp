// Scaling the lambda of an outline's bowls.
#pragma once

#include "passes/bowl_plan.hpp"

namespace CONIFY_NAMESPACE {

void reshape(Outline& outline, const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
