// Icons repeat their corners. An arc that is congruent to a recent one takes that one's fit, turned
// into its place.
#pragma once

#include "fit/to_beziers.hpp"

namespace CONIFY_NAMESPACE {

class ArcFitter {
 public:
  ArcFitter(Degree degree, double limit) : degree_(degree), limit_(limit) {}

  // As fit_curve().
  double fit(const Arc& arc, std::vector<Curve>& out);

 private:
  struct Known {
    EllipseArc arc;
    double error;
    std::size_t first, last;  // in curves_
  };

  Degree degree_;
  double limit_;
  std::vector<Known> known_;
  std::vector<Curve> curves_;
};

}  // namespace CONIFY_NAMESPACE
