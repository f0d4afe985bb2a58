// Where the sides of a stroke meet a bridged bowl, after both have been reshaped.
#pragma once

#include "lambda/bridges/unmerging.hpp"

namespace conify::bridges {

// A contour's index, and on it the index of a segment plus its parameter.
struct Place {
  std::size_t contour;
  double along;
};

struct Crossing {
  Point position;
  Place on_bowl, on_side;
};

struct Gap {
  std::size_t stroke;  // the contour that has its root
  // Where the outline leaves the bowl, and where it comes back. Nothing if the bowl has swallowed
  // the whole stroke.
  std::optional<std::array<Crossing, 2>> crossings;
};

// `contours` are the reshaped bodies and strokes. Nothing if a side misses the bowl.
std::optional<Gap> gap_of(std::span<const Contour> contours, const Unmerged& parts,
                          std::size_t bridge, const Conic& old, double ink_side);

}  // namespace conify::bridges
