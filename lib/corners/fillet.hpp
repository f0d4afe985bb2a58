// The curve that takes the place of one corner.
#pragma once

#include "corners/side.hpp"

namespace CONIFY_NAMESPACE {

struct FilletStyle {
  double smoothing = 0;
  std::optional<double> lambda{}, superellipse{};
  double limit = 0;  // how far a superellipse may be off

  bool grows_to_apex() const { return lambda || superellipse > 1; }
};

struct Fillet {
  SidePoint from, to;
  double before, after;  // how much it takes of each side
  std::vector<Curve> curves;
};

// A side of a corner, and how much of it the fillet may take.
struct Flank {
  const Side& side;
  double room;
};

// Where there is too little room, the smoothing shrinks first and then the radius. Nothing if no
// circle touches both sides.
std::optional<Fillet> fillet_between(const Flank& before, const Flank& after, double radius,
                                     const FilletStyle& style);

}  // namespace CONIFY_NAMESPACE
