#include "pipeline/ledger.hpp"

#include <utility>

#include "fit/measure.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/origins.hpp"
#include "outline/paint.hpp"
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

// A pass that keeps each segment keeps what is known of its joints, whether or not it knows of
// that.
void inherit_yielding(const std::vector<Contour>& before, std::vector<Contour>& after) {
  for (std::size_t c = 0; c < before.size() && before.size() == after.size(); ++c) {
    const std::vector<Segment>& old = before[c].segments;
    std::vector<Segment>& now = after[c].segments;
    if (old.size() != now.size()) continue;
    for (std::size_t i = 0, last = now.size() - 1; i < now.size(); last = i++) {
      if (!old[i].yields || holds<Arc>(now[last].curve) || holds<Arc>(now[i].curve)) continue;
      now[i].yields = joint_between(now[last], now[i]) != Joint::corner;
    }
  }
}

// Gives the outline to the work, and takes from the result what a pass may change.
void apply_work(const Step& step, const StepWork& work, PassContext& context, Outline& outline) {
  const Pass& pass = *step.pass;
  const bool watch = step.reshapes() && !outline.reshaped;
  const bool is_traced = has_origins(outline.contours);
  const bool passes_joints_on = !step.trusted && !step.fits() &&
                                traits_of(pass).run_masters == nullptr &&
                                has_yielding_joint(outline);
  const std::vector<Contour> before =
      watch || is_traced || passes_joints_on ? outline.contours : std::vector<Contour>{};
  std::vector<Contour> contours = std::exchange(outline.contours, {});
  Outline given = outline;
  given.contours = std::move(contours);
  Outline result = work(std::move(given), context);
  outline.contours = std::move(result.contours);
  take_metrics(result.glyph, outline);
  if (!step.trusted) {
    take_paint(result.paint, outline);
    require_well_formed(outline);
  }
  require_within_budget(context.spent, context.budget, Code::pass_failed);
  outline.error += context.spent;
  if (is_traced) inherit_origins(before, outline.contours, step.reshapes());
  if (passes_joints_on) inherit_yielding(before, outline.contours);
  if (watch) outline.reshaped = outline.contours != before;
}

}  // namespace

void require_within_budget(double spent, double budget, Code code) {
  if (!(spent >= 0 && spent <= std::max(budget, 0.0) * (1 + 1e-12)))
    throw Error(code,
                fmt::format("it used {:g} units of the tolerance, but had {:g}", spent, budget));
}

PassContext Ledger::context_for(const Step& step, const Outline& outline) const {
  const double remaining = step.share > 0 ? remaining_for_passes(outline, *needs_) : 0;
  return {.options = step.options,
          .budget = step.share * remaining,
          .next_fit = step.next_fit,
          .remaining = remaining};
}

void Ledger::apply(const Step& step, const StepWork& work, Outline& outline,
                   std::vector<Diagnostic>& warnings) const {
  PassContext context = context_for(step, outline);
  naming(step.pass->name, Code::pass_failed, [&] { apply_work(step, work, context, outline); });
  for (const std::string& warning : context.warnings)
    warnings.push_back(coded(Code::pass_warning, step.pass->name + ": " + warning));
}

void Ledger::run(const Step& step, const StepWork& work, const StepWork& on_unfitted) {
  Outline& now = state_.outline;
  const bool only_approximates =
      (step.pass->approximates || step.fits()) && !step.reshapes() && !step.converts;
  if (!unfitted_ && only_approximates && step.precedes_reshaping) unfitted_ = now;
  const bool may_magnify = step.reshapes() && now.error + overdrawn_ > 0;
  const double size_before = may_magnify ? longer_side(bounds(now)) : 0;
  apply(step, work, now, state_.warnings);
  std::vector<Diagnostic> unheard;
  if (unfitted_ && !only_approximates) apply(step, on_unfitted, *unfitted_, unheard);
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
  } else if (size_before > 0 && !traits_of(pass).unites && !traits_of(pass).keeps_paint) {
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
