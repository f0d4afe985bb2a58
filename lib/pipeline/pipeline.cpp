#include "pipeline/master_run.hpp"
#include "pipeline/options.hpp"
#include "pipeline/pass_list.hpp"
#include "pipeline/running.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

PassUse use_of(const PassCall& call, const Registry& registry) {
  std::vector<std::string> known;
  for (const auto& pass : registry.passes()) {
    if (pass->name == call.name)
      return {pass, naming(call.name, Code::invalid_argument,
                           [&] { return checked_options(*pass, call.settings); })};
    known.push_back(pass->name);
  }
  throw Error(Code::invalid_argument, fmt::format("unknown pass {}; there are {}",
                                                  in_quotes(call.name), joined(known, ", ")));
}

PassCall read_call(Scanner& in) {
  in.skip_space();
  const std::string name(in.take_while(is_word));
  if (name.empty())
    throw Error(Code::invalid_argument,
                fmt::format("expected a pass name at {}", in_quotes(in.rest())));
  in.skip_space();
  if (!in.take('(')) return {name};
  return naming(name, Code::invalid_argument, [&] {
    PassCall call{name, read_settings(in)};
    if (!in.take(')')) throw Error(Code::invalid_argument, "the ( is not closed");
    in.skip_space();
    return call;
  });
}

// After a reshaping, an earlier error is no distance from anything. So a result can be fed back in.
void renew_tolerance(const PassPlan& plan, Outline& outline) {
  if (ranges::any_of(plan.steps(), &Step::reshapes)) outline.error = 0;
}

}  // namespace

std::vector<PassCall> read_pass_list(std::string_view text) {
  std::vector<PassCall> calls;
  Scanner in(trim(text));
  for (bool more = !in.done(); more; more = in.take(',')) calls.push_back(read_call(in));
  if (!in.done())
    throw Error(Code::invalid_argument,
                fmt::format("expected a comma at {}", in_quotes(in.rest())));
  return calls;
}

Pipeline pipeline_of(std::span<const PassCall> calls, const Registry& registry) {
  std::vector<PassUse> uses;
  for (const PassCall& call : calls) uses.push_back(use_of(call, registry));
  return PassPlan::pipeline_of(uses);
}

Pipeline PassPlan::pipeline_of(const std::vector<PassUse>& uses) {
  return Pipeline(
      std::make_shared<const Pipeline::State>(Pipeline::State{uses, PassPlan(uses, Needs())}));
}

Pipeline::Pipeline() {
  static const Pipeline standard = parse("arcs-to-conics,to-quads").value();
  state_ = standard.state_;
}

Result<Pipeline> Pipeline::parse(std::string_view passes, const Registry& registry) {
  return attempt([&] { return pipeline_of(read_pass_list(passes), registry); });
}

Result<Pipeline> Pipeline::then(std::string_view pass, const std::vector<Setting>& settings,
                                const Registry& registry) const {
  return attempt([&] {
    std::vector<PassUse> uses = state_->uses;
    uses.push_back(use_of({std::string(pass), settings}, registry));
    return PassPlan::pipeline_of(uses);
  });
}

Result<Processed> Pipeline::run(Outline outline) const {
  renew_tolerance(state_->plan, outline);
  return attempt([&] {
    Passed passed = run_plan(state_->plan, outline);
    return Processed{std::move(passed.outline), std::move(passed.warnings)};
  });
}

Result<ProcessedMasters> Pipeline::run_masters(std::vector<Outline> masters) const {
  for (Outline& master : masters) renew_tolerance(state_->plan, master);
  return attempt([&] { return conify::run_masters(state_->plan, std::move(masters)); });
}

const PassOptions* Pipeline::options_of(std::string_view pass) const {
  for (const PassUse& use : state_->uses)
    if (use.pass->name == pass) return &use.options;
  return nullptr;
}

Pipeline Pipeline::without_fitting() const {
  State shorter{state_->uses, state_->plan.without_last_fits()};
  while (!shorter.uses.empty() && shorter.uses.back().pass->role == Pass::Role::fits)
    shorter.uses.pop_back();
  return Pipeline(std::make_shared<const State>(std::move(shorter)));
}

}  // namespace CONIFY_NAMESPACE
