// The points with short numbers at which a segment may end near a node. At a corner they lie within
// the limit of the node. At a smooth joint they may also slide along the curve, which is taken as
// its parabola of curvature there.
#pragma once

#include "fit/simplify/chain.hpp"
#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

struct Endpoint {
  Number x, y;  // as they are printed
  Fixed at;
  Point heading;   // of the chain there, coming in
  double penalty;  // about 1 at the limit; an end that is far off makes the next segment longer
  double rank;     // its bytes and the price of its penalty
  bool relative;
};

using Endpoints = SmallVector<Endpoint, 12>;

struct EndpointRules {
  bool relative = false;
  Fixed pen{};
  std::optional<std::int64_t> x{}, y{};  // a coordinate that is settled
  bool for_line = false;                 // it need not print a coordinate that stays
  int count = 0;
  double penalty_price = 0;
  int finest_decimals = -1;  // if not negative, the node itself is an end too, with this many
};

// Settles the coordinates that are pinned.
void settle(EndpointRules& rules, const Pin& pin, const Grid& grid);

// The best first.
Endpoints endpoints_near(const simplify::Node& node, double limit, const Grid& grid,
                         const EndpointRules& rules);

}  // namespace conify::shortest
