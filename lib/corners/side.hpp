// The pieces on one side of a corner, as far as the next corner, measured from it.
#pragma once

#include "lambda/bowls.hpp"

namespace CONIFY_NAMESPACE {

// A place on a contour.
struct SidePoint {
  std::size_t piece;
  double t;
  Point position, heading;
};

class Side {
 public:
  // The `count` pieces from `first` on, which may wrap around; `backward` from the last of them.
  Side(const std::vector<ConvexPiece>& pieces, std::size_t first, std::size_t count, bool backward);

  // Exact on lines, and rough on curves.
  double length() const { return ends_.back(); }

  // The heading is that of the contour, whichever way the side is measured.
  SidePoint at(double distance) const;

  bool is_straight_for(double distance) const;

 private:
  std::size_t index_of(std::size_t step) const;

  const std::vector<ConvexPiece>* pieces_;
  std::size_t first_;
  bool backward_;
  std::vector<double> ends_;  // of each piece, in the order of measuring
};

}  // namespace CONIFY_NAMESPACE
