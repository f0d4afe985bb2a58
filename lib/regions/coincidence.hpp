// Finds the parts of curves that are the same curve, however each was cut. Halving would have to
// flatten both all along to learn that.
#pragma once

#include "regions/polygons.hpp"

namespace conify::regions {

// A curve, or a part of it between two places where another one starts or ends on it.
struct Span {
  Index curve;
  double from = 0, to = 1;
  // An earlier span that this one copies, and that is no copy itself.
  std::optional<Index> original{};
  bool is_reversed = false;
  // The odds u / (1 - u) of its own parameter over the original's. Weights make them differ.
  double skew = 1;

  // Of its curve, where its original has this share of its parameter behind it.
  double parameter_at(double share) const {
    const double own = skew * share / (skew * share + (1 - share));
    return is_reversed ? std::lerp(to, from, own) : std::lerp(from, to, own);
  }
};

// They cover the curves, in order. A copy is within Accuracy::coincidence() of its original.
std::vector<Span> spans_of(std::span<const SourceCurve> curves, Accuracy accuracy);

}  // namespace conify::regions
