#include "pipeline/running.hpp"

#include "fit/outlines.hpp"
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "pipeline/master_run.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// What the steps are as a last fit, if a writer may run them on parts of the outline. It runs the
// built-in fits, so that it can fit a seam once, and any others on a very long outline.
std::optional<LastFit> as_last_fit(std::span<const Step> steps, const Outline& outline) {
  if (steps.empty() ||
      ranges::any_of(steps, [](const Step& step) { return bool{step.pass->survey}; }))
    return std::nullopt;
  LastFit fit{.leaves_cubics = true};
  for (const Step& step : steps) {
    const auto drops_nodes = traits_of(*step.pass).drops_nodes;
    fit.drops_nodes = fit.drops_nodes || (drops_nodes != nullptr && drops_nodes(step.options));
    fit.leaves_cubics = fit.leaves_cubics && (step.pass->produces & kinds::cubic) != 0;
  }
  if (!ranges::all_of(steps, &Step::trusted))
    return count_segments(outline) > most_segments_at_once ? std::optional(fit) : std::nullopt;
  return fit.drops_nodes || !is_fitted(outline.contours, fit) ? std::optional(fit) : std::nullopt;
}

}  // namespace

Passed run_plan(const PassPlan& plan, Outline outline, const Running& how) {
  require_well_formed(outline);
  const std::span<const Step> steps = plan.steps();
  std::size_t early = plan.before_last_fits();
  if (early > 0 && early < steps.size() && steps[early - 1].is_done_by_next) --early;
  Ledger ledger(plan.needs(), std::move(outline), how.index);
  run_steps(steps.first(early), {&ledger, 1});
  auto last_fit = how.late_warnings != nullptr && ledger.is_sound()
                      ? as_last_fit(steps.subspan(early), ledger.outline())
                      : std::nullopt;
  if (!last_fit) run_steps(steps.subspan(early), {&ledger, 1});
  Passed passed = std::move(ledger).close();
  if (!last_fit) return passed;
  passed.last_fit = std::move(*last_fit);
  passed.last_fit.run = [&plan, early, warnings = how.late_warnings](Outline& part) {
    Ledger own(plan.needs(), std::move(part));
    run_steps(std::span(plan.steps()).subspan(early), {&own, 1});
    Passed fitted = std::move(own).close();
    part = std::move(fitted.outline);
    warnings->insert(warnings->end(), fitted.warnings.begin(), fitted.warnings.end());
  };
  return passed;
}

}  // namespace CONIFY_NAMESPACE
