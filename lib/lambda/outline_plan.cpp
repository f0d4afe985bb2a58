#include "lambda/outline_plan.hpp"

#include <numeric>

#include "geometry/box_tree.hpp"
#include "lambda/curve_list.hpp"
#include "lambda/strokes/glyph_parts.hpp"
#include "lambda/strokes/stops.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Contours, class Visit>
void for_each_factor(const Contours& contours, Visit visit) {
  for (FactoredBowls* contour : contours)
    for (double& factor : contour->factors) visit(factor);
}

OutlinePlan unguarded(const Outline& outline, const LambdaChange& change, bool alone) {
  const BowlRules rules = bowl_rules(outline, change);
  OutlinePlan plans;
  plans.reserve(outline.contours.size());
  for (const Contour& contour : outline.contours)
    plans.push_back(plan_contour(contour, rules, change, alone));
  return plans;
}

std::vector<Reshaping*> pointers_to(OutlinePlan& plans) {
  std::vector<Reshaping*> all;
  all.reserve(plans.size());
  for (Reshaping& plan : plans) all.push_back(&plan);
  return all;
}

bool any_meet(std::span<const Box> boxes) {
  bool found = false;
  if (boxes.size() > 1)
    BoxTree(boxes).for_each_pair(0, [&](std::size_t /*a*/, std::size_t /*b*/) { found = true; });
  return found;
}

bool has_meeting_components(const Outline& outline) {
  return any_meet(boxes_of(components_of(outline), [&](Run component) {
    return hull_of(
        beziers_of(std::span(outline.contours).subspan(component.first, component.size())));
  }));
}

bool has_stops(const LambdaChange& change) {
  return !change.set && change.value >= lowest_guard_stop && change.value <= highest_guard_stop;
}

void set_factors(std::span<Reshaping* const> plans, std::span<const double> factors) {
  std::size_t i = 0;
  for_each_factor(plans, [&](double& factor) { factor = factors[i++]; });
}

}  // namespace

OutlineGuard::OutlineGuard(std::span<Reshaping* const> plans, const Outline& outline)
    : contours_(plans.begin(), plans.end()) {
  if (!outline.glyph) {
    parts_.emplace_back(contours_, outline.paint, Guarded::within);
    return;
  }
  std::vector<Box> boxes;
  for (const Run component : components_of(outline)) {
    for (GlyphPart& part :
         parts_of(std::span(contours_).subspan(component.first, component.size()))) {
      boxes.push_back(part.box);
      parts_.emplace_back(std::move(part.contours), outline.paint, Guarded::within);
    }
  }
  if (any_meet(boxes)) between_.emplace(contours_, outline.paint, Guarded::between);
}

bool OutlineGuard::run() {
  for (FactoredBowls* contour : contours_) blunt_spikes(*contour);
  for (bool is_held = false;; is_held = true) {
    for (StrokeGuard& part : parts_) part.run();
    if (!between_ || !between_->run()) return is_held;
  }
}

const std::vector<double>& OutlineGuard::at_stop(double stop) {
  const auto [found, is_new] = stops_.try_emplace(stop);
  std::vector<double>& factors = found->second;
  if (!is_new) return factors;
  for_each_factor(contours_, [&](double& factor) { factor = stop; });
  if (stop != 1) run();
  for_each_factor(contours_, [&](double factor) { factors.push_back(factor); });
  return factors;
}

std::vector<double> OutlineGuard::factors_at(double factor) {
  const double low = std::ldexp(1.0, std::ilogb(factor)), high = 2 * low;
  std::vector<double> factors = at_stop(low);
  if (factor == low) return factors;
  const std::vector<double>& above = at_stop(high);
  const double share =
      (usual_shoulder(factor) - usual_shoulder(low)) / (usual_shoulder(high) - usual_shoulder(low));
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (factors[i] == low && above[i] == high) {
      factors[i] = factor;
    } else if (factors[i] != above[i]) {
      factors[i] = factor_between(factors[i], above[i], share);
    }
  }
  return factors;
}

void guard_plans(std::span<Reshaping* const> plans, const Outline& outline,
                 const LambdaChange& change) {
  OutlineGuard guard(plans, outline);
  if (has_stops(change)) return set_factors(plans, guard.factors_at(change.value));
  guard.run();
}

OutlinePlan plan_outline(const Outline& outline, const LambdaChange& change, bool alone) {
  OutlinePlan plans = unguarded(outline, change, alone);
  if (change.keeps_strokes && !is_idle(change)) guard_plans(pointers_to(plans), outline, change);
  return plans;
}

OutlinePlan MasterPlanner::plan(const LambdaChange& change) {
  if (!change.keeps_strokes || is_idle(change) || !has_stops(change))
    return plan_outline(outline_, change, false);
  if (!guard_ || change.angle != guarded_change_.angle ||
      change.italic_angle != guarded_change_.italic_angle ||
      change.per_segment != guarded_change_.per_segment) {
    guard_.reset();
    guarded_change_ = change;
    guarded_ = unguarded(outline_, change, false);
    guard_.emplace(pointers_to(guarded_), outline_);
  }
  // Whether the two parts of a cubic are joined again depends on the factor.
  const bool has_cubic = any_curve(outline_, [](const Curve& curve) {
    return holds<Cubic>(curve) || holds<WeightedCubic>(curve);
  });
  OutlinePlan plans = has_cubic ? unguarded(outline_, change, false) : guarded_;
  set_factors(pointers_to(plans), guard_->factors_at(change.value));
  for (std::size_t c = 0; c < plans.size(); ++c) plans[c].lacks_guard = guarded_[c].lacks_guard;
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

bool have_dependent_components(const Outline& outline, std::span<const LambdaChange> changes) {
  return has_meeting_components(outline) &&
         ranges::any_of(changes, [&](const LambdaChange& change) {
           OutlinePlan plans = unguarded(outline, change, false);
           return OutlineGuard(pointers_to(plans), outline).run();
         });
}

}  // namespace CONIFY_NAMESPACE
