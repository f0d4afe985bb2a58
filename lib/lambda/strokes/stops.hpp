// The guard runs only at a few factors, its stops. Between two of them, each bowl's shoulder moves
// evenly from where the guard left it at one to where it left it at the other. That is also what a
// variable font does between masters, so an axis needs no more of them than without the guard.
#pragma once

#include <cmath>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Outside these, every factor is a stop. Between them, the powers of two are.
constexpr double lowest_guard_stop = 0.25, highest_guard_stop = 4;

// The bowls of letters lie between a circle's 0.71 and a squarish 0.9.
constexpr double usual_lambda = 0.8;

constexpr double usual_shoulder(double factor) {
  return factor * usual_lambda / (1 + factor * usual_lambda);
}

// The factor that puts the shoulder of such a bowl this share of the way from one place to another.
inline double factor_between(double from, double to, double share) {
  const double shoulder = std::lerp(usual_shoulder(from), usual_shoulder(to), share);
  return shoulder / (1 - shoulder) / usual_lambda;
}

}  // namespace CONIFY_NAMESPACE
