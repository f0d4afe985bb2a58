#include "pipeline/running.hpp"

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "pipeline/master_run.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t most_segments_at_once = 50'000;

}  // namespace

Passed run_plan(const PassPlan& plan, Outline outline, const Running& how) {
  require_well_formed(outline);
  const std::span<const Step> steps = plan.steps();
  std::size_t early = plan.before_last_fits();
  if (early > 0 && early < steps.size() && steps[early - 1].is_done_by_next) --early;
  Ledger ledger(plan.needs(), std::move(outline), how.index);
  run_steps(steps.first(early), {&ledger, 1});
  const auto has_survey = [](const Step& step) { return bool{step.pass->survey}; };
  if (!how.in_parts || early == steps.size() || !ledger.is_sound() ||
      count_segments(ledger.outline()) <= most_segments_at_once ||
      ranges::any_of(steps.subspan(early), has_survey)) {
    run_steps(steps.subspan(early), {&ledger, 1});
    return std::move(ledger).close();
  }
  Passed passed = std::move(ledger).close();
  passed.last_fit = [plan, early](Outline& part, std::vector<Diagnostic>& warnings) {
    Ledger own(plan.needs(), std::move(part));
    run_steps(std::span(plan.steps()).subspan(early), {&own, 1});
    Passed fitted = std::move(own).close();
    part = std::move(fitted.outline);
    warnings.insert(warnings.end(), fitted.warnings.begin(), fitted.warnings.end());
  };
  return passed;
}

}  // namespace CONIFY_NAMESPACE
