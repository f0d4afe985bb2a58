// Lengths along curves that follow each other.
#pragma once

#include <vector>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// A place on the path.
struct Station {
  std::size_t curve;
  double t;
  double distance;  // from the start of the path
};

// Finds the place at a distance along the normalized curves, which must outlive it.
class Ruler {
 public:
  // Distances are right to within the limit; without one, to a relative 1e-9.
  Ruler(std::span<const Bezier> curves, double limit);
  explicit Ruler(std::span<const Bezier> curves);

  double length() const { return ends_.empty() ? 0 : ends_.back().distance; }
  // There must be a curve. At a node, `is_start` takes the curve after it.
  Station at(double distance, bool is_start) const;

 private:
  void measure(std::size_t index, double from, double to, double limit);

  std::span<const Bezier> curves_;
  double limit_;
  std::vector<Station> ends_;  // of the intervals on which the quadrature is good
};

}  // namespace CONIFY_NAMESPACE
