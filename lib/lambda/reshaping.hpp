// Scaling the lambda of an outline's bowls.
//
// masters/aligned_reshaping.hpp applies the same plan and map to several masters. It has to keep
// every cut, so that the masters match. A single outline can join pieces again, make a bowl one
// chord and give a segment back whole, which saves points. So each has its own way to rebuild.
#pragma once

#include "lambda/bowl_plan.hpp"

namespace CONIFY_NAMESPACE {

void reshape(Outline& outline, const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
