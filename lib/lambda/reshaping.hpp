// Scaling the lambda of an outline's bowls.
#pragma once

#include "lambda/bowl_plan.hpp"

namespace CONIFY_NAMESPACE {

void reshape(Outline& outline, const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
