#include "lambda/masters/axis.hpp"

#include "pipeline/options.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool scales_lambda(const PassUse& use) {
  const auto change = lambda_change(use);
  return change && !change->set;
}

template <class Uses>
std::size_t last_scaling(const Uses& uses) {
  std::size_t index = uses.size() - 1;
  while (!scales_lambda(uses[index])) --index;
  return index;
}

// The plan's passes, among which is one that scales lambda.
std::vector<PassUse> uses_with_lambda(const PassPlan& plan) {
  std::vector<PassUse> uses;
  for (const Step& step : plan.steps())
    if (!step.converts) uses.push_back({step.pass, step.options});
  if (ranges::any_of(uses, scales_lambda)) return uses;
  uses.push_back(PassPlan(Pipeline::parse("lambda(scale=1)").value(), Needs()).steps()[0]);
  return uses;
}

// Chooses the tents for one outline, and plans its masters at each.
class TentChooser {
 public:
  using StepAt = std::function<const Step&(int stop)>;

  TentChooser(std::span<MasterPlanner> masters, StepAt step_at, double slack)
      : masters_(masters),

        step_at_(std::move(step_at)),
        slack_(slack) {}

  std::vector<AxisTent> choose(int lowest, int highest, std::size_t most) {
    constexpr int span = AxisStops::stops_per_knot;
    std::vector<AxisTent> tents{AxisTent{}};
    for (int knot = lowest; knot <= highest; knot += span)
      if (knot != 0)
        tents.push_back({std::max(knot - span, lowest), knot, std::min(knot + span, highest)});
    // The widest gaps come first, in case there is no room for all.
    std::vector<AxisTent> gaps;
    for (int knot = lowest; knot < highest; knot += span)
      gaps.push_back({knot, knot + span / 2, knot + span});
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      const auto [low, middle, high] = gaps[i];
      if (!is_missed(gaps[i])) continue;
      is_sparse_ = (tents.size() + 1) * masters_.size() > most;
      if (is_sparse_) break;
      tents.push_back(gaps[i]);
      if (middle - low < 2) continue;
      gaps.push_back({low, (low + middle) / 2, middle});
      gaps.push_back({middle, (middle + high) / 2, high});
    }
    return tents;
  }

  bool is_sparse() const { return is_sparse_; }
  std::vector<OutlinePlan> take_plans(int stop) { return std::move(planned(stop).plans); }

 private:
  struct Planned {
    std::vector<OutlinePlan> plans;
    std::vector<double> shoulders;
  };

  Planned& planned(int stop) {
    const auto [found, is_new] = planned_.try_emplace(stop);
    Planned& own = found->second;
    const LambdaChange change = lambda_change(step_at_(stop).options);
    for (std::size_t m = 0; is_new && m < masters_.size(); ++m) {
      own.plans.push_back(masters_[m].plan(change));
      const std::vector<double> heights = shoulders(own.plans.back());
      own.shoulders.insert(own.shoulders.end(), heights.begin(), heights.end());
    }
    return own;
  }

  bool is_missed(const AxisTent& gap) {
    const std::vector<double>& below = planned(gap.low).shoulders;
    const std::vector<double>& above = planned(gap.high).shoulders;
    const std::vector<double>& wanted = planned(gap.peak).shoulders;
    if (below.size() != wanted.size() || above.size() != wanted.size()) return false;
    for (std::size_t i = 0; i < wanted.size(); ++i)
      if (std::abs((below[i] + above[i]) / 2 - wanted[i]) > slack_) return true;
    return false;
  }

  std::span<MasterPlanner> masters_;
  StepAt step_at_;
  double slack_;
  std::map<int, Planned> planned_;
  bool is_sparse_ = false;
};

}  // namespace

double default_factor(const PassPlan& plan) {
  const std::vector<PassUse> uses = uses_with_lambda(plan);
  return uses[last_scaling(uses)].options.number("scale");
}

LambdaAxisRun::LambdaAxisRun(const PassPlan& plan, const LambdaAxis& range)
    : scale_(range, default_factor(plan)) {
  std::vector<PassUse> uses = uses_with_lambda(plan);
  PassUse& lambda = uses[last_scaling(uses)];
  std::vector<Setting> settings{{"scale", ""}};
  for (const OptionSpec& option : lambda.pass->options)
    if (option.name != "scale" && lambda.options.has(option.name))
      settings.push_back({option.name, lambda.options.text(option.name)});
  for (int stop = scale_.lowest(); stop <= scale_.highest(); ++stop) {
    settings[0].value = std::vector{scale_.factor_at(stop)};
    lambda.options = checked_options(*lambda.pass, settings);
    plans_.emplace_back(uses, plan.needs());
  }
  lambda_step_ = last_scaling(plans_[0].steps());
}

AxisMasters LambdaAxisRun::run(std::vector<MasterPlanner> planners, double slack,
                               std::size_t most) const {
  std::vector<Outline> masters;
  masters.reserve(planners.size());
  for (const MasterPlanner& planner : planners) masters.push_back(planner.outline());
  const PassPlan& normal = plan_at(0);
  const std::span<const Step> steps = normal.steps();
  std::vector<Ledger> sources = open_ledgers(normal.needs(), std::move(masters));
  run_steps(steps.first(lambda_step_), sources);
  const auto step_at = [&](int stop) -> const Step& { return plan_at(stop).steps()[lambda_step_]; };
  // What a planner knows is of no use if an earlier pass has changed its master.
  std::vector<Outline> before = conic_outlines(sources);
  for (std::size_t m = 0; m < planners.size(); ++m)
    if (before[m].contours != planners[m].outline().contours ||
        before[m].paint != planners[m].outline().paint)
      planners[m] = MasterPlanner(std::move(before[m]));
  TentChooser chooser(planners, step_at, slack);
  std::vector<AxisTent> tents = chooser.choose(scale_.lowest(), scale_.highest(), most);
  // Each source is copied for each tent, and all copies are reshaped together.
  std::vector<Ledger> ledgers;
  std::vector<OutlinePlan> plans;
  for (const AxisTent& tent : tents) {
    ledgers.insert(ledgers.end(), sources.begin(), sources.end());
    for (OutlinePlan& plan : chooser.take_plans(tent.peak)) plans.push_back(std::move(plan));
  }
  std::vector<Outline> outlines = conic_outlines(ledgers);
  const Warnings warnings = reshape_masters(outlines, plans, lambda_change(step_at(0).options));
  for (std::size_t m = 0; m < ledgers.size(); ++m) {
    const Step& step = step_at(tents[m / sources.size()].peak);
    enter_result(ledgers[m], step, std::move(outlines[m]),
                 {.options = step.options, .warnings = m == 0 ? warnings : Warnings()});
  }
  run_steps(steps.subspan(lambda_step_ + 1), ledgers);
  return {close_ledgers(std::move(ledgers)), std::move(tents), chooser.is_sparse()};
}

std::pair<Pipeline, Pipeline> split_off_axis(const Pipeline& pipeline) {
  std::vector<PassUse> uses = uses_with_lambda(PassPlan(pipeline, {.fits = true}));
  const auto lambda = uses.begin() + static_cast<std::ptrdiff_t>(last_scaling(uses));
  const Pipeline alone = PassPlan::pipeline_of({*lambda});
  uses.erase(lambda);
  return {PassPlan::pipeline_of(uses), alone};
}

Pipeline at_end_of_axis(const Pipeline& pipeline, const LambdaAxis& range) {
  const LambdaAxisRun axis(PassPlan(pipeline, Needs()), range);
  const AxisStops& scale = axis.scale();
  const int end = scale.highest() > 0 ? scale.highest() : scale.lowest();
  return PassPlan::pipeline_of(uses_with_lambda(axis.plan_at(end)));
}

}  // namespace CONIFY_NAMESPACE
