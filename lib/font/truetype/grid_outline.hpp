// An outline as TrueType's points.
#pragma once

#include <optional>
#include <string>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// With y up.
struct GridPoint {
  int x, y;
  bool on_curve;
};

struct GridOutline {
  std::vector<std::vector<GridPoint>> contours;
  double error = 0;  // the outline's own, and what the grid adds
  std::size_t curves = 0;
  bool is_clockwise = true;  // on the whole, as TrueType's outer contours are meant to be
};

// Throws if the outline is too large for TrueType's numbers.
void require_grid_range(const Outline& outline);

// Nothing if the grid is too coarse for the outline's tolerance. Throws if the outline is too
// large.
std::optional<GridOutline> fit_to_grid(Outline outline);

// The same, but one spline runs through the smooth joints that lie off the grid and are no
// extremes. As stored nodes they would cost points, and rounding would put a kink into each.
std::optional<GridOutline> fit_to_grid_smoothly(Outline outline);

// The same without smooth nodes; nothing unless that saves points.
std::optional<GridOutline> fit_to_grid_simplified(const Outline& outline);

// For outlines from CFF, whose outer contours run the other way. TrueType's own keep their
// direction, since a component that runs against the others cuts a hole.
void turn_clockwise(GridOutline& outline);

// Of the points, on the curve or off it.
Box bounds(const GridOutline& outline);

// A simple glyph of the glyf table; empty if there are no contours.
std::string glyph_record(const GridOutline& outline, bool overlaps,
                         std::string_view instructions = {});

// The start of every glyph: its number of contours, or -1 for a composite, and its box.
std::string glyph_header(int contours, const Box& box);

}  // namespace CONIFY_NAMESPACE
