// One spline for a run, with as many control points in every master.
#pragma once

#include "fit/masters/delta_rounding.hpp"

namespace CONIFY_NAMESPACE {

// A point of a TrueType contour in every master, as a MasterPoints stores it.
struct SharedPoint {
  bool on_curve;
  std::vector<Point> stored;
};

class RunFitter {
 public:
  // With a grid, the points are rounded to it before the proof.
  RunFitter(std::span<const double> limits, const DeltaGrid* grid);

  // Appends the points between the two nodes. Returns false if the grid is too coarse; without
  // one it throws an Error if there is no fit.
  bool fit(const std::vector<std::vector<Bezier>>& masters, const MasterPoints& from,
           const MasterPoints& to, std::vector<SharedPoint>& out);

  // By master, the largest so far.
  const std::vector<double>& errors() const { return errors_; }

 private:
  struct RunPart {
    std::vector<RunTarget> targets;
    const MasterPoints &from, &to;
    int depth;
  };

  bool keep_quadratics(const std::vector<std::vector<Bezier>>& masters, const MasterPoints& from,
                       const MasterPoints& to, std::vector<SharedPoint>& out);
  bool add(const RunPart& part, std::vector<SharedPoint>& out);
  bool add_line(const RunPart& part);
  bool add_spline(const RunPart& part, std::vector<SharedPoint>& out);
  bool add_halves(const RunPart& part, std::vector<SharedPoint>& out);
  double solve_all(const RunPart& part, int count);
  bool place_all(const RunPart& part, std::vector<MasterPoints>& controls);
  bool blends_hold(const RunPart& part, const std::vector<MasterPoints>& controls) const;
  bool accept_errors();

  std::vector<double> given_limits_, limits_, errors_, pending_;
  const DeltaGrid* grid_;
  std::vector<Spline> splines_;
  std::size_t hardest_ = 0;  // the master that failed last is tried first
  double noise_ = 0;
};

}  // namespace CONIFY_NAMESPACE
