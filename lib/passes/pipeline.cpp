
#include "conify/passes.hpp"
#include "fit/measure.hpp"
#include "outline/contours.hpp"
#include "outline/tolerance.hpp"
#include "outline/validation.hpp"
#include "passes/accepted_kinds.hpp"
#include "passes/pass_options.hpp"
#include "support/attempt.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {

struct Pipeline::Step {
  std::shared_ptr<const Pass> pass;
  PassOptions options;
  bool converts = false;
  double share = 0;  // of the budget that is left when its turn comes

  unsigned next_fit = 0;
  bool precedes_reshaping = false;

  bool is_fit() const { return is_one_of(pass->name, {"to-quads", "to-cubics"}); }
  // It only moves the outline unasked.
  bool only_approximates() const { return pass->approximates && !pass->reshapes && !converts; }
  [[gnu::visibility("hidden")]] void apply(Processed& state) const;
};

namespace {

std::shared_ptr<const Pass> find_pass(const Registry& registry, std::string_view name) {
  std::string known;
  for (const auto& pass : registry.passes()) {
    if (pass->name == name) return pass;
    known += (known.empty() ? "" : ", ") + pass->name;
  }
  throw Error(Code::invalid_argument,
              fmt::format("unknown pass {}; there are {}", in_quotes(name), known));
}

// Runs the work, and says in any Error which pass it was.
template <class Work>
auto naming(const Pass& pass, Code otherwise, Work work) {
  auto result = attempt(work);
  if (result) return std::move(result).value();
  const Code code = result.error().code;
  throw Error(code == Code::callback_failed ? otherwise : code,
              fmt::format("{}: {}", pass.name, result.error().message));
}

// The distance between two outlines, measured and with a margin for what the samples miss.
double distance_between(const Outline& first, const Outline& second) {
  const double reach = length(size(unite(bounds(first), bounds(second))));
  return 1.02 * measured_distance(beziers_of(first.contours), beziers_of(second.contours), reach);
}

}  // namespace

void Pipeline::Step::apply(Processed& state) const {
  Outline& outline = state.outline;
  PassContext context{options, share > 0 ? share * fitting_budget(outline) : 0};
  context.next_fit = next_fit;
  const bool watch = pass->reshapes && !outline.reshaped;
  const std::vector<Contour> before = watch ? outline.contours : std::vector<Contour>{};
  // A pass changes the contours only, and may have built its result from nothing.
  Outline given{outline.name,     std::move(outline.contours), outline.tolerance, outline.error,
                outline.reshaped, outline.placement,           outline.glyph};
  outline.contours = pass->run(std::move(given), context).contours;
  if (!is_fit() && pass->name != "arcs-to-conics") require_well_formed(outline);
  if (!(context.spent >= 0 && context.spent <= std::max(context.budget, 0.0) * (1 + 1e-12)))
    throw Error(Code::pass_failed, fmt::format("it used {:g} units of the tolerance, but had {:g}",
                                               context.spent, context.budget));
  outline.error += context.spent;
  if (watch) outline.reshaped = outline.contours != before;
  for (const std::string& warning : context.warnings)
    state.warnings.push_back(coded(Code::pass_warning, fmt::format("{}: {}", pass->name, warning)));
}

Pipeline::Pipeline(std::vector<Step> steps) {
  // Approximating passes share alike, and what one leaves goes to the next. Unless the last is a
  // fit, a little is held back for curves that the writer cannot spell.
  double later = !steps.empty() && steps.back().is_fit() ? 0 : 0.1;
  unsigned fit = 0;
  bool reshaping = false;
  for (std::size_t i = steps.size(); i-- > 0;) {
    Step& step = steps[i];
    if (step.pass->approximates) step.share = 1 / ++later;
    step.next_fit = fit;
    step.precedes_reshaping = reshaping;
    reshaping = reshaping || step.pass->reshapes;
    if (step.is_fit()) {
      fit = step.pass->name == "to-quads" ? kinds::quad : kinds::cubic;
    } else if (step.pass->name != "arcs-to-conics") {
      fit = 0;
    }
  }
  steps_ = std::make_shared<const std::vector<Step>>(std::move(steps));
}

Pipeline::Pipeline() {
  static const Pipeline standard = parse("arcs-to-conics,to-quads").value();
  steps_ = standard.steps_;
}

Result<Pipeline> Pipeline::parse(std::string_view passes, const Registry& registry) {
  return attempt([&] {
    std::vector<Step> steps;
    Scanner in(trim(passes));
    for (bool more = !in.done(); more; more = in.take(',')) {
      in.skip_space();
      const std::string_view name = in.take_while(is_word);
      if (name.empty())
        throw Error(Code::invalid_argument,
                    fmt::format("expected a pass name at {}", in_quotes(in.rest())));
      const auto pass = find_pass(registry, name);
      in.skip_space();
      std::string_view options;
      if (in.take('(')) {
        options = in.take_while([](char c) { return c != ')'; });
        if (!in.take(')'))
          throw Error(Code::invalid_argument, fmt::format("{}: the ( is not closed", name));
        in.skip_space();
      }
      if (pass->accepts != kinds::all)
        steps.push_back({std::make_shared<const Pass>(conversion_for(*pass)), {}, true});
      steps.push_back({pass, naming(*pass, Code::invalid_argument,
                                    [&] { return parse_options(*pass, options); })});
    }
    if (!in.done())
      throw Error(Code::invalid_argument,
                  fmt::format("expected a comma at {}", in_quotes(in.rest())));
    return Pipeline(std::move(steps));
  });
}

Result<Processed> Pipeline::run(Outline outline) const {
  return attempt([&] {
    require_well_formed(outline);
    Processed state{std::move(outline), {}};
    // A pass that reshapes also changes the error of the fits before it, by no known factor. So it
    // is run on the outline without those fits too, and the error is measured.
    std::optional<Processed> unfitted;
    double overdrawn = 0;
    for (const Step& step : *steps_) {
      const auto apply = [&](Processed& to) {
        naming(*step.pass, Code::pass_failed, [&] {
          step.apply(to);
          return Done{};
        });
      };
      Outline& now = state.outline;
      if (!unfitted && step.only_approximates() && step.precedes_reshaping) unfitted = state;
      const bool may_magnify = step.pass->reshapes && now.error + overdrawn > 0;
      const double size_before = may_magnify ? longer_side(bounds(now)) : 0;
      apply(state);
      if (unfitted && !step.only_approximates()) apply(*unfitted);
      if (!may_magnify) continue;
      now.error += std::exchange(overdrawn, 0);
      if (unfitted) {
        const double measured = distance_between(now, unfitted->outline);
        if (measured > 1.02 * now.error) now.error = measured;
      } else if (size_before > 0) {
        // What the pass cannot take has no unfitted form to run it on.
        now.error *= std::max(longer_side(bounds(now)) / size_before, 1.0);
      }
      if (!is_overdrawn(now)) continue;
      state.warnings.push_back(
          coded(Code::error_magnified,
                fmt::format("{}: it magnifies the error of an earlier fit to about {:.0f}% of the "
                            "tolerance; reshape first, and fit last",
                            step.pass->name, 100 * now.error / now.tolerance)));
      overdrawn = std::exchange(now.error, 0);
    }
    state.outline.error += overdrawn;
    return state;
  });
}

const PassOptions* Pipeline::options_of(std::string_view pass) const {
  // The step that converts segment kinds for a pass bears its name, and comes first.
  for (const Step& step : *steps_)
    if (step.pass->name == pass && !step.converts) return &step.options;
  return nullptr;
}

Pipeline Pipeline::without_fitting() const {
  std::vector<Step> steps = *steps_;
  while (!steps.empty() && steps.back().is_fit()) steps.pop_back();
  // The shares stay as they are: the fit that follows, wherever it runs, still needs its own.
  Pipeline shorter = *this;
  shorter.steps_ = std::make_shared<const std::vector<Step>>(std::move(steps));
  return shorter;
}

}  // namespace CONIFY_NAMESPACE
