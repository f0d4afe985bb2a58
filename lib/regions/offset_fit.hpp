// The offset of a curve that is neither a line nor a circular arc.
#pragma once

#include "geometry/bezier.hpp"

namespace conify::regions {

struct OffsetFit {
  std::optional<Bezier> offset{};  // a line or a cubic; nothing if the curve has to be cut first
  double cut = 0.5;                // the parameter for that
  double error = 0;
  // If the curve bends more tightly than the offset is far: a polyline along its centres of
  // curvature.
  std::vector<Point> centres{};
};

// To the right of the normalized curve. The error is measured at samples, with a margin.
OffsetFit fit_offset(const Bezier& curve, double radius, double limit);

}  // namespace conify::regions
