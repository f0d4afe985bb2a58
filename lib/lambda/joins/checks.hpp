// What has to hold of a figure after lambda, as found before it.
#pragma once

#include "lambda/joins/junctions.hpp"

namespace conify::joins {

class Checks {
 public:
  // `view` may be empty.
  Checks(const Figure& figure, const Junctions& junctions, EdgeIndex& index, const Box& view);

  // The edges that have let go of an end, parted from a shared edge, flattened a notch or left the
  // view. Only paths that have changed are looked at.
  std::vector<EdgeId> failing() const;

 private:
  // A point of an edge that lies along another, and the length that it stands for.
  struct EdgeSample {
    EdgeId edge, other;
    Point position;
    double length;
  };

  void find_shared_edges(EdgeIndex& index);
  void find_notches(const FigurePath& path);
  double distance_to(EdgeId edge, Point p) const;

  const Figure& figure_;
  const Junctions& junctions_;
  std::vector<std::vector<EdgeSample>> shared_;  // for each two paths
  std::vector<std::array<EdgeId, 2>> notches_;
  std::vector<Box> rooms_;  // by path
};

}  // namespace conify::joins
