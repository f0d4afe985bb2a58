// A cubic, or quadratics with implied joints, between two nodes of a chain and across the others.
#pragma once

#include "fit/simplify/chain.hpp"
#include "fit/spline.hpp"

namespace conify::simplify {

struct Fitted {
  std::vector<Curve> curves;
  double error = 0;  // proven
};

// With the chain's own end tangents.
std::optional<Fitted> one_cubic(const Chain& chain, const Node& first, const Node& last);

// A part of a chain as a target for fit/spline.hpp. Its parameter runs so that even steps of it
// need about one quadratic each.
class ChainTarget {
 public:
  ChainTarget(const Chain& chain, const Node& first, const Node& last);

  Jet at(double t) const;
  static double like_lambda() { return 1; }

  // Fewer quadratics hardly ever fit.
  int least_count() const { return least_count_; }

  // Just this many, with the chain's own end tangents.
  std::optional<Fitted> quadratics(int count) const;

 private:
  double place_at(double t, double& pace) const;
  std::optional<Fitted> proven(const Spline& spline) const;

  const Chain& chain_;
  const Node &first_, &last_;
  std::vector<double> shares_;  // the parameter at each mark
  int least_count_ = 1;
};

}  // namespace conify::simplify
