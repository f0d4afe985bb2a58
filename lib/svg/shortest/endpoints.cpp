#include "svg/shortest/endpoints.hpp"

namespace conify::shortest {
namespace {

struct EndAxis {
  double node, along;  // its coordinate, and that of its tangent
  std::int64_t pen;
  std::optional<std::int64_t> settled;
};

// A joint that slides far changes the segments on both sides a little.
constexpr double penalty_for_sliding = 0.2;
// From the first penalty on, an end is too near the limit to be proven. Sliding alone never gets
// it past the second.
constexpr double refused_penalty = 0.98, most_with_sliding = 0.97;
// In limits. If the short numbers are all this far off, a finer one that near is worth its digit.
constexpr double far_number = 0.45, fine_number = 0.1;

Choices choices_on(const EndAxis& axis, double slide, double limit, const Grid& grid,
                   const EndpointRules& rules) {
  const std::int64_t origin = rules.relative ? axis.pen : 0;
  Choices choices;
  if (axis.settled) {
    choices.push_back(grid.number(*axis.settled - origin));
    return choices;
  }
  const double wanted = axis.node - grid.value(origin), reach = slide * std::abs(axis.along);
  if (reach > limit) grid.add_near(choices, wanted, reach, 3);
  grid.add_near(choices, wanted, limit, 2);
  if (rules.for_line && std::abs(grid.value(axis.pen) - axis.node) < limit)
    add_once(choices, grid.number(axis.pen - origin));
  double nearest = infinity;
  for (const Number number : choices)
    nearest = std::min(nearest, std::abs(grid.value(number.units) - wanted));
  if (nearest > far_number * limit) grid.add_near(choices, wanted, fine_number * limit, 1);
  return choices;
}

void insert_by_rank(Endpoints& ends, const Endpoint& end, int count) {
  if (ends.size() == count && end.rank >= ends[count - 1].rank) return;
  ends.keep(count - 1);
  ends.push_back(end);
  for (Endpoint* at = ends.end() - 1; at > ends.begin() && at[-1].rank > at->rank; --at)
    std::swap(at[-1], *at);
}

}  // namespace

void settle(EndpointRules& rules, const Pin& pin, const Grid& grid) {
  if (pin.x) rules.x = grid.units(*pin.x);
  if (pin.y) rules.y = grid.units(*pin.y);
}

Endpoints endpoints_near(const simplify::Node& node, double limit, const Grid& grid,
                         const EndpointRules& rules) {
  const Fixed origin = rules.relative ? rules.pen : Fixed{};
  const Choices xs = choices_on({node.position.x, node.in.x, rules.pen.x, rules.x}, node.slide,
                                limit, grid, rules);
  const Choices ys = choices_on({node.position.y, node.in.y, rules.pen.y, rules.y}, node.slide,
                                limit, grid, rules);
  const double per_limit = 1 / square(limit), per_slide = 1 / square(node.slide + limit);
  Endpoints ends;
  const auto consider = [&](Number x, Number y, int count) {
    const Fixed at = origin + Fixed{x.units, y.units};
    const Point apart = grid.value(at) - node.position;
    double penalty = length_squared(apart) * per_limit, turn = 0;
    if (node.slide > 0) {
      const double along = dot(apart, node.in), slid = std::clamp(along, -node.slide, node.slide);
      turn = slid * (along < 0 ? node.curvature_in : node.curvature_out);
      const double across = cross(node.in, apart) - turn * slid / 2;
      penalty = (square(across) + square(along - slid)) * per_limit;
      if (penalty < refused_penalty)
        penalty =
            std::min(penalty + penalty_for_sliding * square(slid) * per_slide, most_with_sliding);
    }
    if (penalty >= refused_penalty) return;
    const bool level = rules.for_line && at.y == rules.pen.y;
    const bool upright = rules.for_line && at.x == rules.pen.x;
    const int bytes = level     ? bytes_after(Tail::integer, x)
                      : upright ? bytes_after(Tail::integer, y)
                                : bytes_after(Tail::integer, x) + bytes_after(x.tail, y);
    const Point heading = rotated(node.in, {1 - square(turn) / 2, turn});
    insert_by_rank(ends,
                   {.x = x,
                    .y = y,
                    .at = at,
                    .heading = heading,
                    .penalty = penalty,
                    .rank = bytes + rules.penalty_price * penalty,
                    .relative = rules.relative},
                   count);
  };
  for (const Number x : xs)
    for (const Number y : ys) consider(x, y, rules.count);
  if (rules.finest_decimals >= 0) {
    const auto exact = [&](double value, std::optional<std::int64_t> settled, std::int64_t from) {
      return grid.number(settled.value_or(grid.rounded(value, rules.finest_decimals).units) - from);
    };
    consider(exact(node.position.x, rules.x, origin.x), exact(node.position.y, rules.y, origin.y),
             rules.count + 1);
  }
  return ends;
}

}  // namespace conify::shortest
