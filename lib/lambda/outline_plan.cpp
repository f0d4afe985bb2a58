#include "lambda/outline_plan.hpp"

#include <numeric>

#include "geometry/box_tree.hpp"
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
  const BowlRules rules = bowl_rules(outline, change.angle);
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
  const bool is_whole = plans.size() == outline.contours.size();
  for (const Run part : is_whole ? components_of(outline) : std::vector<Run>{{0, plans.size()}})
    components_.emplace_back(std::span(contours_).subspan(part.first, part.size()), outline.paint);
  if (is_whole && has_meeting_components(outline)) whole_.emplace(contours_, outline.paint);
}

// Each component is guarded by itself, so that a composite glyph can stay one. Only if components
// then come apart are they guarded together.
void OutlineGuard::run() {
  const bool may_part = whole_ && whole_->comes_apart();
  for (FactoredBowls* contour : contours_) blunt_spikes(*contour);
  for (StrokeGuard& component : components_) component.run();
  if (whole_ && may_part && whole_->comes_apart()) whole_->run();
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
  if (!has_stops(change)) return guard.run();
  set_factors(plans, guard.factors_at(change.value));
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

bool have_parting_components(const Outline& outline, std::span<const LambdaChange> changes) {
  return has_meeting_components(outline) &&
         ranges::any_of(changes, [&](const LambdaChange& change) {
           OutlinePlan plans = unguarded(outline, change, false);
           const std::vector<Reshaping*> all = pointers_to(plans);
           return StrokeGuard(std::vector<FactoredBowls*>(all.begin(), all.end()), outline.paint)
               .comes_apart();
         });
}

}  // namespace CONIFY_NAMESPACE
