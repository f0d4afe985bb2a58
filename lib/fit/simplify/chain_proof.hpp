// Proving how far one segment is from a part of a chain, both ways.
#pragma once

#include "fit/simplify/chain.hpp"

namespace conify::simplify {

// An upper bound, at most `limit`, on the distance between the segment and the chain from one
// place to the other; or infinity.
double proven_distance(const Chain& chain, double from, double to, const PathCurve& segment,
                       double limit);

// The same for a Bézier that is nearly the longest piece there, parameter for parameter. This also
// holds where the curve turns back on itself, and nearest points mislead.
double proven_distance_in_step(const Chain& chain, double from, double to, const PathCurve& segment,
                               double limit);

}  // namespace conify::simplify
