// The thickness of a stroke at a place is that of the largest disc which touches it from
// inside the ink. It may grow by a share of what it was there.
#pragma once

#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

class Swells {
 public:
  // A stroke of which neither side is watched is not checked.
  Swells(GuardedInk& ink, double most_growth);

  // As in Pinches.
  void check();
  void check_failed();

 private:
  // It touches a vertex, and `other` at `foot`.
  struct Disc {
    Point touch, inward;
    double radius;
    std::optional<std::size_t> other{};  // nothing if it has the largest radius that is tried
    NearestPoint foot{};
  };

  struct StrokeSide {
    std::vector<std::size_t> near{};  // the polylines that may stop its discs
    std::vector<Disc> discs{};        // by sample, before lambda; worked out on demand
  };

  struct Swell {
    std::size_t polyline, sample;
    std::size_t other;  // what stopped its disc before lambda
  };

  void shrink(Disc& disc, std::size_t polyline, Point Vertex::*state) const;
  Disc disc_at(std::size_t polyline, std::size_t sample, Point Vertex::*state,
               std::optional<std::size_t> likely, double enough);
  const std::vector<Disc>& old_discs(std::size_t polyline);
  const std::vector<std::size_t>& near(std::size_t polyline);
  double thickest();
  double old_radius(std::size_t polyline, std::size_t sample);
  // If it is, that is asked to give way.
  bool is_swollen(const Swell& place);

  GuardedInk& ink_;
  double most_growth_;
  double largest_;  // radius
  std::vector<StrokeSide> sides_;
  std::vector<Swell> failed_;
  std::optional<double> thickest_;
};

}  // namespace CONIFY_NAMESPACE
