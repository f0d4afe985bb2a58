#include "pipeline/master_run.hpp"

#include "outline/masters.hpp"
#include "outline/validation.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::vector<Outline> outlines_of(std::span<const Ledger> masters) {
  std::vector<Outline> all;
  all.reserve(masters.size());
  for (const Ledger& master : masters) all.push_back(master.outline());
  return all;
}

void run_apart(const Step& step, std::span<Ledger> masters) {
  const bool by_kind = !mismatch(outlines_of(masters), true);
  for (Ledger& master : masters) master.run(step);
  if (const auto found = mismatch(outlines_of(masters), by_kind))
    throw UnlikeMasters(Code::pass_failed,
                        step.pass->name + ": it cuts the masters differently: " + *found);
}

void run_together(const Step& step, std::span<Ledger> masters) {
  std::vector<Outline> outlines = conic_outlines(masters);
  std::vector<PassContext> contexts;
  contexts.reserve(masters.size());
  for (const Ledger& master : masters) contexts.push_back(master.context_for(step));
  naming(step.pass->name, Code::pass_failed,
         [&] { step.pass->traits->run_masters(outlines, contexts); });
  for (std::size_t m = 0; m < masters.size(); ++m)
    enter_result(masters[m], step, std::move(outlines[m]), contexts[m]);
}

}  // namespace

std::vector<Ledger> open_ledgers(const Needs& needs, std::vector<Outline> masters) {
  for (const Outline& master : masters) require_well_formed(master);
  if (const auto found = mismatch(masters, true))
    throw Error(Code::invalid_outline, "the masters do not match: " + *found);
  std::vector<Ledger> ledgers;
  ledgers.reserve(masters.size());
  for (Outline& master : masters) ledgers.emplace_back(needs, std::move(master));
  return ledgers;
}

ProcessedMasters close_ledgers(std::vector<Ledger> masters) {
  ProcessedMasters all;
  all.outlines.reserve(masters.size());
  for (Ledger& master : masters) {
    Passed passed = std::move(master).close();
    all.outlines.push_back(std::move(passed.outline));
    for (Diagnostic& warning : passed.warnings)
      if (ranges::none_of(all.warnings,
                          [&](const Diagnostic& said) { return said.message == warning.message; }))
        all.warnings.push_back(std::move(warning));
  }
  return all;
}

void run_steps(std::span<const Step> steps, std::span<Ledger> masters) {
  for (const Step& step : steps) {
    if (step.is_done_by_next && &step != &steps.back()) continue;
    if (masters.size() == 1) {
      masters[0].run(step);
    } else if (traits_of(*step.pass).unites) {
      throw Error(Code::pass_failed,
                  fmt::format("{}: {}", step.pass->name, why_masters_cannot_unite));
    } else if (traits_of(*step.pass).run_masters != nullptr) {
      run_together(step, masters);
    } else {
      run_apart(step, masters);
    }
  }
}

std::vector<Outline> conic_outlines(std::span<const Ledger> masters) {
  std::vector<Outline> all = outlines_of(masters);
  arcs_to_conics(std::span(all));
  return all;
}

void enter_result(Ledger& master, const Step& step, Outline result, const PassContext& context) {
  master.run(step, [&](const Outline& /*before*/, PassContext& own) {
    own.spent = context.spent;
    own.warnings = context.warnings;
    return std::move(result);
  });
}

ProcessedMasters run_masters(const PassPlan& plan, std::vector<Outline> masters) {
  if (masters.empty()) return {};
  std::vector<Ledger> ledgers = open_ledgers(plan.needs(), std::move(masters));
  run_steps(plan.steps(), ledgers);
  ProcessedMasters passed = close_ledgers(std::move(ledgers));
  if (const auto found = plan.needs().fits ? std::nullopt : mismatch(passed.outlines, true))
    throw Error(Code::pass_failed,
                "the results do not match without a fit, such as to-quads, at the end: " + *found);
  return passed;
}

}  // namespace CONIFY_NAMESPACE
