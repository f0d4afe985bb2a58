#include "lambda/outline_plan.hpp"

#include <numeric>

#include "geometry/box_tree.hpp"
#include "lambda/strokes/stops.hpp"
#include "lambda/strokes/stroke_guard.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Visit>
void for_each_factor(std::span<Reshaping* const> plans, Visit visit) {
  for (Reshaping* plan : plans)
    for (double& factor : plan->factors) visit(factor);
}

// Each component is guarded by itself, so that a composite glyph can stay one. Only if components
// then come apart are they guarded together.
void guard_as_planned(std::span<Reshaping* const> plans, const Outline& outline) {
  for (Reshaping* plan : plans) blunt_spikes(*plan);
  const std::vector<FactoredBowls*> all(plans.begin(), plans.end());
  if (all.size() < outline.contours.size()) return keep_strokes(all, outline.paint);
  for (const Run component : components_of(outline))
    keep_strokes(std::span(all).subspan(component.first, component.size()), outline.paint);
  if (has_meeting_components(outline) && comes_apart(all, outline.paint))
    keep_strokes(all, outline.paint);
}

const std::vector<double>& factors_at(double stop, std::span<Reshaping* const> plans,
                                      const Outline& outline, GuardedFactors& known) {
  const auto [found, is_new] = known.try_emplace(stop);
  std::vector<double>& factors = found->second;
  if (!is_new) return factors;
  for_each_factor(plans, [&](double& factor) { factor = stop; });
  if (stop != 1) guard_as_planned(plans, outline);
  for_each_factor(plans, [&](double factor) { factors.push_back(factor); });
  return factors;
}

}  // namespace

void guard_plans(std::span<Reshaping* const> plans, const Outline& outline,
                 const LambdaChange& change, GuardedFactors* known) {
  const double value = change.value;
  if (change.set || value < lowest_guard_stop || value > highest_guard_stop)
    return guard_as_planned(plans, outline);
  GuardedFactors own;
  const double low = std::ldexp(1.0, std::ilogb(value)), high = value == low ? low : 2 * low;
  const std::vector<double>& below =
      factors_at(low, plans, outline, known != nullptr ? *known : own);
  const std::vector<double>& above =
      factors_at(high, plans, outline, known != nullptr ? *known : own);
  std::size_t i = 0;
  for_each_factor(plans, [&](double& factor) {
    const double from = below[i], to = above[i++];
    if (from == to || (from == low && to == high)) {
      factor = from == to ? from : value;
      return;
    }
    factor = factor_between(from, to,
                            (usual_shoulder(value) - usual_shoulder(low)) /
                                (usual_shoulder(high) - usual_shoulder(low)));
  });
}

OutlinePlan plan_outline(const Outline& outline, const LambdaChange& change, bool alone,
                         GuardedFactors* known) {
  const BowlRules rules = bowl_rules(outline, change.angle);
  OutlinePlan plans;
  plans.reserve(outline.contours.size());
  std::vector<Reshaping*> all;
  all.reserve(outline.contours.size());
  for (const Contour& contour : outline.contours)
    all.push_back(&plans.emplace_back(plan_contour(contour, rules, change, alone)));
  if (change.keeps_strokes && !is_idle(change)) guard_plans(all, outline, change, known);
  return plans;
}

std::vector<Run> components_of(const Outline& outline) {
  const std::size_t count = outline.contours.size();
  std::vector<std::size_t> sizes = outline.components;
  if (std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) != count) sizes = {count};
  std::vector<Run> components;
  std::size_t first = 0;
  for (const std::size_t size : sizes) {
    if (size > 0) components.push_back({first, first + size});
    first += size;
  }
  return components;
}

bool has_meeting_components(const Outline& outline) {
  const std::vector<Run> components = components_of(outline);
  if (components.size() < 2) return false;
  std::vector<Box> boxes;
  for (const Run component : components) {
    Box own;
    for (std::size_t c = component.first; c < component.last; ++c)
      for (const Segment& segment : outline.contours[c].segments)
        own = unite(own, bounds(segment.curve));
    for (const Box& earlier : boxes)
      if (squared_gap(earlier, own) == 0) return true;
    boxes.push_back(own);
  }
  return false;
}

}  // namespace CONIFY_NAMESPACE
