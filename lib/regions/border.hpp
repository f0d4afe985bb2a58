// One sweep: from polygons to the border of what they paint.
#pragma once

#include <optional>

#include "regions/cutting.hpp"

namespace conify::regions {

// Closed contours that neither cross nor overlap, unless a function says so.
struct Region {
  std::vector<Contour> contours{};
  double error = 0;
  // A place where they still do, by less than the error.
  std::optional<Point> flaw{};
};

struct Uniting {
  Painting painting;
  Nodes kept = Nodes::all;
  // Else the paint is on the left of each contour, so that outer ones have a positive area.
  bool keeps_direction = false;
};

// Of the limit, for the polygons that checked_border() is given. Mending has the rest, and is so
// much finer that it leaves no more than slivers.
constexpr double first_share = 0.94;

// Within the polygons' own limit. The contours come in the order of their earliest edges.
std::vector<Contour> border_of(const Polygons& polygons, const Uniting& how);

// The same, and it is looked at for overlaps, and mended.
Region checked_border(Polygons polygons, const Uniting& how, double limit);

}  // namespace conify::regions
