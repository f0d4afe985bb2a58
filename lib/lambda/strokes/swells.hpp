// The thickness of a stroke at an edge is that of the largest disc which touches the edge from
// inside the ink. It may grow by a share of what it was there.
#pragma once

#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

class Swells {
 public:
  explicit Swells(Ink& ink);

  void check();

 private:
  // It touches the middle of an edge, and `other` at `foot`.
  struct Disc {
    double radius;
    std::optional<std::size_t> other{};  // nothing if it has the largest radius that is tried
    NearestPoint foot{};
  };

  struct Side {
    std::vector<std::size_t> near{};  // the polylines that may stop its discs
    std::vector<Disc> discs{};        // by edge, before lambda; worked out on demand
  };

  Disc disc_at(std::size_t polyline, std::size_t edge, Point Vertex::*state, double largest);
  const std::vector<Disc>& old_discs(std::size_t polyline);
  const std::vector<std::size_t>& near(std::size_t polyline);
  double thickest();
  void check_edge(std::size_t polyline, std::size_t edge);

  Ink& ink_;
  double largest_;  // radius
  std::vector<Side> sides_;
  std::optional<double> thickest_;
};

}  // namespace CONIFY_NAMESPACE
