#include "pipeline/running.hpp"

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "pipeline/ledger.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t most_segments_at_once = 50'000;

}  // namespace

Passed run_plan(const PassPlan& plan, Outline outline, bool in_parts) {
  require_well_formed(outline);
  const std::span<const Step> steps = plan.steps();
  const std::size_t early = plan.before_last_fits();
  Ledger ledger(plan.needs(), std::move(outline));
  for (const Step& step : steps.first(early)) ledger.run(step);
  if (!in_parts || early == steps.size() || !ledger.is_sound() ||
      count_segments(ledger.outline()) <= most_segments_at_once) {
    for (const Step& step : steps.subspan(early)) ledger.run(step);
    return std::move(ledger).close();
  }
  Passed passed = std::move(ledger).close();
  passed.last_fit = [plan, early](Outline& part, std::vector<Diagnostic>& warnings) {
    for (std::size_t i = early; i < plan.steps().size(); ++i)
      apply_step(plan.steps()[i], plan.steps()[i].pass->run, plan.needs(), part, warnings);
  };
  return passed;
}

}  // namespace CONIFY_NAMESPACE
