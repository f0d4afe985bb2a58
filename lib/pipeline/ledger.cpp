#include "pipeline/ledger.hpp"

#include <utility>

#include "fit/measure.hpp"
#include "outline/contours.hpp"
#include "outline/origins.hpp"
#include "outline/validation.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void take_metrics(const std::optional<Glyph>& given, Outline& outline) {
  // A pass may have built its result from nothing.
  if (!given) return;
  if (!std::isfinite(given->advance) || !std::isfinite(given->italic_angle))
    throw Error(Code::invalid_outline, "the glyph has a metric that is not finite");
  outline.glyph = {outline.glyph.value_or(*given).id, given->advance, given->italic_angle};
}

void apply_unnamed(const Step& step, const StepWork& work, const Needs& needs, Outline& outline,
                   std::vector<Diagnostic>& warnings) {
  const Pass& pass = *step.pass;
  const double remaining = step.share > 0 ? remaining_for_passes(outline, needs) : 0;
  PassContext context{.options = step.options,
                      .budget = step.share * remaining,
                      .next_fit = step.next_fit,
                      .remaining = remaining};
  const bool watch = pass.reshapes && !outline.reshaped;
  const bool is_traced = has_origins(outline.contours);
  const std::vector<Contour> before =
      watch || is_traced ? outline.contours : std::vector<Contour>{};
  std::vector<Contour> contours = std::exchange(outline.contours, {});
  Outline given = outline;
  given.contours = std::move(contours);
  Outline result = work(std::move(given), context);
  outline.contours = std::move(result.contours);
  take_metrics(result.glyph, outline);
  if (!step.trusted) require_well_formed(outline);
  if (!(context.spent >= 0 && context.spent <= std::max(context.budget, 0.0) * (1 + 1e-12)))
    throw Error(Code::pass_failed, fmt::format("it used {:g} units of the tolerance, but had {:g}",
                                               context.spent, context.budget));
  outline.error += context.spent;
  if (is_traced) inherit_origins(before, outline.contours, pass.reshapes);
  if (watch) outline.reshaped = outline.contours != before;
  for (const std::string& warning : context.warnings)
    warnings.push_back(coded(Code::pass_warning, pass.name + ": " + warning));
}

}  // namespace

void apply_step(const Step& step, const StepWork& work, const Needs& needs, Outline& outline,
                std::vector<Diagnostic>& warnings) {
  naming(*step.pass, Code::pass_failed, [&] {
    apply_unnamed(step, work, needs, outline, warnings);
    return Done{};
  });
}

double Ledger::budget_for(const Step& step) const {
  return step.share > 0 ? step.share * remaining_for_passes(outline(), *needs_) : 0;
}

void Ledger::run(const Step& step, const StepWork& work) {
  Outline& now = state_.outline;
  const bool only_approximates = step.pass->approximates && !step.pass->reshapes && !step.converts;
  if (!unfitted_ && only_approximates && step.precedes_reshaping) unfitted_ = now;
  const bool may_magnify = step.pass->reshapes && now.error + overdrawn_ > 0;
  const double size_before = may_magnify ? longer_side(bounds(now)) : 0;
  apply_step(step, work, *needs_, now, state_.warnings);
  if (std::vector<Diagnostic> unheard; unfitted_ && !only_approximates)
    apply_step(step, step.pass->run, *needs_, *unfitted_, unheard);
  if (may_magnify) remeasure(*step.pass, size_before);
}

Passed Ledger::close() && {
  state_.outline.error += overdrawn_;
  return std::move(state_);
}

void Ledger::remeasure(const Pass& pass, double size_before) {
  Outline& now = state_.outline;
  now.error += std::exchange(overdrawn_, 0);
  if (unfitted_) {
    const double reach = length(size(unite(bounds(now), bounds(*unfitted_))));
    const double measured =
        measured_distance(beziers_of(now.contours), beziers_of(unfitted_->contours), reach);
    if (measured > now.error) now.error = sampling_margin * measured;
  } else if (size_before > 0) {
    // What the pass does not accept has no unfitted form to run it on.
    now.error *= std::max(longer_side(bounds(now)) / size_before, 1.0);
  }
  if (!is_overdrawn(now, *needs_)) return;
  state_.warnings.push_back(coded(
      Code::error_magnified, fmt::format("{}: it magnifies the error of an earlier fit to about "
                                         "{:.0f}% of the tolerance; reshape first, and fit last",
                                         pass.name, 100 * now.error / now.tolerance)));
  // The later steps get a fresh budget.
  overdrawn_ = std::exchange(now.error, 0);
}

}  // namespace CONIFY_NAMESPACE
