#include "pipeline/master_run.hpp"

#include "fit/masters/master_fits.hpp"
#include "outline/masters.hpp"
#include "outline/validation.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

MasterRun::MasterRun(const Needs& needs, std::vector<Outline> masters) {
  for (const Outline& master : masters) require_well_formed(master);
  if (const auto found = mismatch(masters, true))
    throw Error(Code::invalid_outline, "the masters do not match: " + *found);
  ledgers_.reserve(masters.size());
  for (Outline& master : masters) ledgers_.emplace_back(needs, std::move(master));
}

std::vector<Outline> MasterRun::outlines() const {
  std::vector<Outline> all;
  all.reserve(ledgers_.size());
  for (const Ledger& ledger : ledgers_) all.push_back(ledger.outline());
  return all;
}

std::vector<Outline> MasterRun::conic_outlines() const {
  std::vector<Outline> all = outlines();
  arcs_to_conics(std::span(all));
  return all;
}

// The ledger takes the result as if the pass had made it.
void MasterRun::enter(std::size_t master, const Step& step, Outline& result, double spent) {
  ledgers_[master].run(step, [&](const Outline& /*before*/, PassContext& context) {
    context.spent = spent;
    if (step.fits() && step.options.text("nodes") == "drop")
      context.warnings.emplace_back("masters keep their nodes, so nodes=drop has no effect");
    return std::move(result);
  });
}

void MasterRun::run_apart(const Step& step) {
  const bool by_kind = !mismatch(outlines(), true);
  for (Ledger& ledger : ledgers_) ledger.run(step);
  if (const auto found = mismatch(outlines(), by_kind))
    throw UnlikeMasters(Code::pass_failed,
                        step.pass->name + ": it cuts the masters differently: " + *found);
}

void MasterRun::run_fit(const Step& step) {
  std::vector<Outline> masters = conic_outlines();
  std::vector<double> limits;
  limits.reserve(ledgers_.size());
  for (const Ledger& ledger : ledgers_) limits.push_back(ledger.budget_for(step));
  const auto fit = step.pass->name == "to-quads" ? fit_quads_to_masters : fit_cubics_to_masters;
  const std::vector<double> errors =
      naming(*step.pass, Code::pass_failed, [&] { return fit(masters, limits); });
  for (std::size_t m = 0; m < masters.size(); ++m) enter(m, step, masters[m], errors[m]);
}

void MasterRun::run(const Step& step) {
  // No other pass can take the name of a built-in one.
  const std::string_view name = step.converts ? std::string_view() : step.pass->name;
  if (name == "to-quads" || name == "to-cubics") return run_fit(step);
  if (name != "arcs-to-conics" && name != "lambda") return run_apart(step);
  std::vector<Outline> masters = conic_outlines();
  if (name == "lambda") {
    std::vector<OutlinePlan> plans;
    plans.reserve(masters.size());
    for (const Outline& master : masters)
      plans.push_back(plan_master(master, lambda_change(step.options)));
    reshape_masters(masters, plans);
  }
  for (std::size_t m = 0; m < masters.size(); ++m) enter(m, step, masters[m]);
}

void MasterRun::branch(std::span<const Step* const> steps, std::span<const OutlinePlan> plans) {
  const std::size_t sources = ledgers_.size();
  ledgers_.reserve(steps.size() * sources);
  while (ledgers_.size() < steps.size() * sources)
    ledgers_.push_back(ledgers_[ledgers_.size() - sources]);
  std::vector<Outline> masters = conic_outlines();
  reshape_masters(masters, plans);
  for (std::size_t m = 0; m < masters.size(); ++m) enter(m, *steps[m / sources], masters[m]);
}

ProcessedMasters MasterRun::close() && {
  ProcessedMasters all;
  all.outlines.reserve(ledgers_.size());
  for (Ledger& ledger : ledgers_) {
    Passed passed = std::move(ledger).close();
    all.outlines.push_back(std::move(passed.outline));
    for (Diagnostic& warning : passed.warnings)
      if (ranges::none_of(all.warnings,
                          [&](const Diagnostic& said) { return said.message == warning.message; }))
        all.warnings.push_back(std::move(warning));
  }
  return all;
}

ProcessedMasters run_masters(const PassPlan& plan, std::vector<Outline> masters) {
  if (masters.empty()) return {};
  MasterRun run(plan.needs(), std::move(masters));
  for (const Step& step : plan.steps()) run.run(step);
  ProcessedMasters passed = std::move(run).close();
  if (const auto found = plan.needs().fits ? std::nullopt : mismatch(passed.outlines, true))
    throw Error(Code::pass_failed,
                "the results do not match without a fit, such as to-quads, at the end: " + *found);
  return passed;
}

}  // namespace CONIFY_NAMESPACE
