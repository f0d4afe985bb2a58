// What every outline must satisfy, wherever it comes from.
#pragma once

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// The largest absolute coordinate of any node or control point; infinity if a number is not finite.
double magnitude(const Outline& outline);

// What the rounding of doubles may add to a proven distance, at coordinates up to `magnitude`.
inline double noise_at(double magnitude) { return 4e-15 * magnitude; }

// Throws unless the numbers are finite, the weights in range, and the segments connected.
void require_well_formed(const Outline& outline);
void require_well_formed(const Curve& curve);

}  // namespace CONIFY_NAMESPACE
