// One spline for a run, with as many control points in every master.
#pragma once

#include "fit/masters/delta_rounding.hpp"

namespace CONIFY_NAMESPACE {

// A point of a TrueType contour in every master, as a Track stores it.
struct SharedPoint {
  bool on_curve;
  std::vector<Point> stored;
};

class RunFitter {
 public:
  // With a lattice, the points are rounded to it before the proof.
  RunFitter(std::span<const double> limits, const Lattice* lattice);

  // Appends the points between the two nodes. Returns false if the lattice is too coarse; without
  // one it throws an Error if there is no fit.
  bool fit(const std::vector<std::vector<Bezier>>& masters, const Track& from, const Track& to,
           std::vector<SharedPoint>& out);

  // By master, the largest so far.
  const std::vector<double>& errors() const { return errors_; }

 private:
  struct Stretch {
    std::vector<RunTarget> targets;
    const Track &from, &to;
    int depth;
  };

  bool keep_quadratics(const std::vector<std::vector<Bezier>>& masters, const Track& from,
                       const Track& to, std::vector<SharedPoint>& out);
  bool add(const Stretch& stretch, std::vector<SharedPoint>& out);
  bool add_line(const Stretch& stretch);
  bool add_spline(const Stretch& stretch, std::vector<SharedPoint>& out);
  bool add_halves(const Stretch& stretch, std::vector<SharedPoint>& out);
  double solve_all(const Stretch& stretch, int count);
  bool place_all(const Stretch& stretch, std::vector<Track>& controls);
  bool blends_hold(const Stretch& stretch, const std::vector<Track>& controls) const;
  bool accept_errors();

  std::vector<double> given_limits_, limits_, errors_, pending_;
  const Lattice* lattice_;
  std::vector<Spline> splines_;
  std::size_t hardest_ = 0;  // the master that failed last is tried first
  double noise_ = 0;
};

}  // namespace CONIFY_NAMESPACE
