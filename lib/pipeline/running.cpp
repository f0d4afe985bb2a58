#include "pipeline/running.hpp"

#include "fit/outlines.hpp"
#include "outline/arcs.hpp"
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
    fit.drops_nodes = fit.drops_nodes || step.drops_nodes();
    fit.leaves_cubics = fit.leaves_cubics && (step.pass->produces & kinds::cubic) != 0;
  }
  if (!ranges::all_of(steps, &Step::trusted))
    return count_segments(outline) > most_segments_at_once ? std::optional(fit) : std::nullopt;
  return fit.drops_nodes || !is_fitted(outline.contours, fit) ? std::optional(fit) : std::nullopt;
}

// A pass that takes no arcs gets them as conics. Where it then leaves a shape alone, a document can
// keep its bytes only if the arcs come back.
bool may_need_its_arcs(std::span<const Step> steps, const Outline& outline) {
  return ranges::any_of(steps, &Step::converts) && any_curve(outline, holds<Arc>);
}

void restore_arcs(const Outline& before, Outline& after) {
  Outline as_conics = before;
  arcs_to_conics(as_conics);
  if (after.contours == as_conics.contours) after.contours = before.contours;
}

}  // namespace

Passed run_plan(const PassPlan& plan, const Outline& before, const Running& how) {
  require_well_formed(before);
  return finish_plan(plan, before, how, {plan.needs(), before}, 0);
}

Passed finish_plan(const PassPlan& plan, const Outline& before, const Running& how, Ledger ledger,
                   std::size_t done) {
  const std::span<const Step> steps = plan.steps();
  std::size_t early = plan.before_last_fits();
  if (early > 0 && early < steps.size() && steps[early - 1].is_done_by_next) --early;
  early = std::max(early, done);
  run_steps(steps.subspan(done, early - done), {&ledger, 1});
  if (how.exact != nullptr) *how.exact = ledger.outline();
  const bool is_for_document = how.late_warnings != nullptr;
  auto last_fit = is_for_document && ledger.is_sound()
                      ? as_last_fit(steps.subspan(early), ledger.outline())
                      : std::nullopt;
  if (!last_fit) run_steps(steps.subspan(early), {&ledger, 1});
  Passed passed = std::move(ledger).close();
  if (is_for_document && may_need_its_arcs(steps, before)) restore_arcs(before, passed.outline);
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
