// A cap or fillet at the end of a carried edge turns with that end. So it is cut into bowls as a
// fillet between two lines is, and not at its extremes.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

// Caps and fillets are at most this share of the length of the carrier beside them. A longer curve
// is a bowl in its own right.
constexpr double longest_fillet = 0.6;

void recut_fillets(Figure& figure, const LambdaChange& change);

}  // namespace conify::joins
