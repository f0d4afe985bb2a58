// Several curves in a row as one target for a spline. One parameter runs from 0 to 1 over all of
// them. The masters of a run give each curve the same share of it, so that equal parameters are
// corresponding points.
#pragma once

#include "fit/spline.hpp"

namespace CONIFY_NAMESPACE {

// Each curve's share of the spline's points, by its length and how much it bends. They add up to 1.
std::vector<double> effort_shares(std::span<const Bezier> curves);

// Positions are relative to its start.
class RunTarget {
 public:
  // The curves are normalized, and there is at least one. Each gets its share of the parameter.
  RunTarget(std::span<const Bezier> curves, std::span<const double> shares);

  Line chord() const { return chord_; }
  Ends ends() const;
  // It lies on its chord.
  bool is_straight() const { return slack_ <= 1e-9 * magnitude(chord_.b - chord_.a); }
  bool has_only_lines() const;
  // Null unless it is one polynomial curve.
  const Bezier* polynomial() const;

  Jet at(double t) const {
    const Part& part = parts_[index_at(t)];
    const Jet jet = part.curve.at((t - part.from) * part.pace);
    return {jet.position, part.pace * jet.velocity};
  }
  static double like_lambda() { return 1; }

  // A joint between two curves if one is near the middle, since it may be the kink that is in the
  // way.
  double middle() const;
  std::array<RunTarget, 2> split_at(double t) const;

  // A bound within `limit` on the distance from a matched spline, or else more than the limit.
  double bound(Spline& spline, double limit) const;
  // The same for a straight target and any curve with these ends and control points.
  double straight_bound(const Line& ends, std::span<const Spline::Control> controls) const;

 private:
  struct Part {
    Bezier bezier;
    RationalCurve curve;
    double from = 0, pace = 1;  // its own parameter is (t - from) * pace
    bool at_joint = false;      // it starts one of the given curves
  };

  std::size_t index_at(double t) const {
    std::size_t i = 0;
    while (i + 1 < parts_.size() && t >= parts_[i + 1].from) ++i;
    return i;
  }
  double span_bound(const PolynomialCurve& span, const double* t, double limit) const;

  Line chord_;
  std::vector<Part> parts_;
  double slack_ = 0;  // how far it strays from its chord, at most
};

}  // namespace CONIFY_NAMESPACE
