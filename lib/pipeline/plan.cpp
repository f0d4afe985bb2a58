#include "pipeline/plan.hpp"

#include "pipeline/accepted_kinds.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Beside a pass's share of 1, what is held back for curves that the writer has to fit.
constexpr double writers_share = 0.1;

// The kind of Bézier that a fit to these kinds makes, or 0.
unsigned degree_of(unsigned produced) {
  return (produced & kinds::cubic) != 0 ? kinds::cubic : produced & kinds::quad;
}

std::vector<Step> steps_for(const std::vector<PassUse>& uses, const Needs& needs) {
  const Registry builtin;
  std::vector<Step> steps;
  for (const PassUse& use : uses) {
    if (use.pass->accepts != kinds::all)
      steps.push_back({{std::make_shared<const Pass>(conversion_for(*use.pass)), {}}, true});
    const bool is_builtin = ranges::find(builtin.passes(), use.pass) != builtin.passes().end();
    if (is_builtin && use.pass->role == Pass::Role::fits && !steps.empty())
      steps.back().is_done_by_next = traits_of(*steps.back().pass).is_done_by_fits;
    steps.push_back({use, false, is_builtin && use.pass->role != Pass::Role::reshapes});
  }
  // Fitting twice would cost tolerance and points, and gain nothing.
  const auto is_superseded = [&](const Step& step) {
    return step.converts || traits_of(*step.pass).is_done_by_fits ||
           (step.fits() && degree_of(step.pass->produces) != 0);
  };
  while (needs.fits && !steps.empty() && is_superseded(steps.back())) steps.pop_back();
  return steps;
}

// Approximating passes share alike, and what one leaves goes to the next.
std::vector<Step> with_shares(std::vector<Step> steps, const Needs& needs) {
  const bool is_spelled =
      !steps.empty() && (steps.back().pass->produces & ~(needs.spells | kinds::line)) == 0;
  const double share_to_convert = needs.takes_exact_curves ? 1 : writers_share;
  double later_shares = needs.fits ? 1 : is_spelled ? 0 : share_to_convert;
  unsigned next_fit = needs.on_grid ? degree_of(needs.spells) : 0;
  bool reshaping = false;
  for (std::size_t i = steps.size(); i-- > 0;) {
    Step& step = steps[i];
    const Pass& pass = *step.pass;
    if (step.approximates()) {
      later_shares += 1;
      step.share = 1 / later_shares;
    }
    step.next_fit = next_fit;
    step.precedes_reshaping = reshaping;
    reshaping = reshaping || step.reshapes();
    if (step.reshapes() || step.approximates())
      next_fit = step.fits() ? degree_of(pass.produces) : 0;
  }
  return steps;
}

}  // namespace

PassPlan::PassPlan(const std::vector<PassUse>& uses, const Needs& needs)
    : PassPlan(with_shares(steps_for(uses, needs), needs), needs) {}

PassPlan::PassPlan(const Pipeline& pipeline, const Needs& needs) : PassPlan(pipeline.state_->plan) {
  if (needs == needs_) return;
  const bool runs_nothing = needs.takes_exact_curves && pipeline.state_ == Pipeline().state_;
  *this = PassPlan(runs_nothing ? std::vector<PassUse>() : pipeline.state_->uses, needs);
}

std::size_t PassPlan::before_last_fits() const {
  std::size_t count = steps().size();
  while (count > 0 && (steps()[count - 1].fits() || steps()[count - 1].converts)) --count;
  return count;
}

unsigned PassPlan::last_fit() const {
  if (!steps().empty() && steps().back().fits()) return degree_of(steps().back().pass->produces);
  return needs_.on_grid ? degree_of(needs_.spells) : 0;
}

PassPlan PassPlan::without_last_fits() const {
  return {std::vector(steps().data(), steps().data() + before_last_fits()), needs_};
}

PassPlan PassPlan::only_last_fits() const {
  return {std::vector(steps().data() + before_last_fits(), steps().data() + steps().size()),
          needs_};
}

}  // namespace CONIFY_NAMESPACE
