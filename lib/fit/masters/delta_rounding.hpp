// Rounding in a variable font. A master stores whole numbers, which are added to shares of what
// earlier masters store (OpenType, "Font Variations Overview"). So each point of each master has a
// grid of its own, whose origin is the point's base. Each control point takes the place on its grid
// that costs least, by its distance and by the kink that it makes. If the spline is then too far
// off, the next best places are tried one point at a time.
#pragma once

#include "fit/masters/run_target.hpp"

namespace CONIFY_NAMESPACE {

struct DeltaGrid {
  struct Share {
    std::size_t master;
    double share;
  };

  std::vector<std::vector<Share>> earlier;  // by master: those before it that count where it lies
};

// One point in every master.
struct MasterPoints {
  std::vector<Point> at;
  std::vector<Point> stored;  // on a grid the whole numbers; else the same as `at`
};

// Where the point lies in a master that stores nothing for it.
Point base_of(const DeltaGrid& grid, std::size_t master, std::span<const Point> stored);

// As near to the exact places as the grid allows; at them if it is null.
MasterPoints rounded_points(const DeltaGrid* grid, std::vector<Point> exact);

// Moves a matched spline's ends to the nodes, and each control point to its base plus whole
// numbers. All are relative to the target. Returns a bound on the distance, which may exceed the
// limit.
double round_spline(Spline& spline, const RunTarget& target, const Line& nodes,
                    std::span<const Point> bases, double limit);

}  // namespace CONIFY_NAMESPACE
