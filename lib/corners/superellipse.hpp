// CSS's corner-shape: superellipse(K) is x^n + y^n = 1 with n = 2^|K|. For K below 0 it is mirrored
// in its chord.
#pragma once

#include <vector>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// Conics and lines within `limit` of it, from `from` round the corner to `to`. Where the corner is
// no right angle the curve is sheared, and near K = 1 also bent, so that 1 stays a circle.
std::vector<Curve> superellipse_corner(Point from, Point corner, Point to, double k, double limit);

}  // namespace CONIFY_NAMESPACE
