// Pass lists as users write them.
#include "passes/alike/master_run.hpp"
#include "passes/pass_options.hpp"
#include "passes/running.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::shared_ptr<const Pass> find_pass(const Registry& registry, std::string_view name) {
  std::vector<std::string> known;
  for (const auto& pass : registry.passes()) {
    if (pass->name == name) return pass;
    known.push_back(pass->name);
  }
  throw Error(Code::invalid_argument,
              fmt::format("unknown pass {}; there are {}", in_quotes(name), joined(known, ", ")));
}

PassUse read_use(Scanner& in, const Registry& registry) {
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
  return {pass,
          naming(*pass, Code::invalid_argument, [&] { return parse_options(*pass, options); })};
}

}  // namespace

Pipeline::Pipeline() {
  static const Pipeline standard = parse("arcs-to-conics,to-quads").value();
  state_ = standard.state_;
}

Result<Pipeline> Pipeline::parse(std::string_view passes, const Registry& registry) {
  return attempt([&] {
    std::vector<PassUse> uses;
    Scanner in(trim(passes));
    for (bool more = !in.done(); more; more = in.take(',')) uses.push_back(read_use(in, registry));
    if (!in.done())
      throw Error(Code::invalid_argument,
                  fmt::format("expected a comma at {}", in_quotes(in.rest())));
    return Pipeline(std::make_shared<const State>(State{uses, PassPlan(uses, Needs())}));
  });
}

Result<Processed> Pipeline::run(Outline outline) const {
  return attempt([&] {
    Passed passed = run_plan(state_->plan, std::move(outline));
    return Processed{std::move(passed.outline), std::move(passed.warnings)};
  });
}

Result<ProcessedMasters> Pipeline::run_masters(std::vector<Outline> masters) const {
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
