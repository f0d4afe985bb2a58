// What a browser's single precision adds to the error.
//
// svg/path/arc_spelling.hpp answers the same question for the plain writer, by drawing the arc
// three more times with changed radii. That gives only yes or no, and is slow. The search tries
// many arcs for each that it keeps, and takes the error off its limit, so it needs this formula.
#pragma once

#include "conify/curves.hpp"

namespace conify::shortest {

class SinglePrecision {
 public:
  // `magnitude` is the largest coordinate. The commands of a seam are spelled anew in each shape,
  // so nothing is known of how its ends are rounded.
  SinglePrecision(double limit, double magnitude, bool is_seam);

  // The part of the limit that is set aside for it. A limit that is finer than single precision
  // gives up no more than a quarter.
  double reserve() const { return reserve_; }

  // How far relative steps may take the pen from its true place.
  double most_drift() const { return most_drift_; }

  // How far the arc may move beyond the reserve. `exact` says that its ends are not rounded.
  double arc_error(const Arc& arc, bool exact) const;

 private:
  double step_, most_drift_, reserve_;
  bool is_seam_;
};

}  // namespace conify::shortest
