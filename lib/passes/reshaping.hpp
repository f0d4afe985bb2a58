// Scaling the lambda of bowls, in one outline or alike in all its masters.
#pragma once

#include <span>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

struct LambdaChange {
  double value = 1;
  bool set = false;          // the value is the lambda to reach, not a factor
  bool per_segment = false;  // each segment is a bowl of its own
  double angle = 0;          // degrees by which the axes of the cuts are turned
  bool keeps_strokes = false;
};

// Cuts and bowls are planned on the first master, and the others follow, so all still match. A bowl
// that has no triangle in some master keeps its form there.
void reshape(std::span<Outline> masters, const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
