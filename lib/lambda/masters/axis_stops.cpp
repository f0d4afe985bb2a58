#include "lambda/masters/axis_stops.hpp"

#include <algorithm>
#include <cmath>

#include "lambda/strokes/stops.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A factor gets no knot if there is one within this ratio: for 1, and for the other powers of two.
constexpr double near_one = 1.01, near_power = 1.25;
constexpr double same_factor = 1e-4;
constexpr int lowest_power = -3, highest_power = 6;

}  // namespace

AxisStops::AxisStops(const LambdaAxis& range, double normal) {
  if (!is_valid(range))
    throw Error(Code::invalid_argument,
                fmt::format("the lambda axis must rise within 0 to {:g}, but is {:g}:{:g}",
                            largest_axis_factor, range.min, range.max));
  if (!(normal >= range.min && normal <= range.max))
    throw Error(Code::invalid_argument,
                fmt::format("the default of the lambda axis, {:g}, is outside its range {:g}:{:g}",
                            normal, range.min, range.max));
  knots_ = {normal};
  const auto add_unless_near = [&](double factor, double ratio) {
    const auto is_near = [&](double knot) {
      return std::max(knot, factor) <= ratio * std::min(knot, factor) + same_factor;
    };
    if (factor >= range.min && factor <= range.max && ranges::none_of(knots_, is_near))
      knots_.push_back(factor);
  };
  add_unless_near(range.min, 1);
  add_unless_near(range.max, 1);
  add_unless_near(1, near_one);  // the font as it was
  for (int power = lowest_power; power <= highest_power; ++power)
    add_unless_near(std::ldexp(1.0, power), near_power);
  std::sort(knots_.begin(), knots_.end());
  below_ = static_cast<int>(ranges::find(knots_, normal) - knots_.begin());
}

double AxisStops::factor_at(int stop) const {
  const int knot = (stop - lowest()) / stops_per_knot, step = (stop - lowest()) % stops_per_knot;
  if (step == 0) return knots_[knot];
  return factor_between(knots_[knot], knots_[knot + 1], 1.0 * step / stops_per_knot);
}

}  // namespace CONIFY_NAMESPACE
