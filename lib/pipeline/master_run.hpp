// The one route through the steps of a plan. It takes all masters of an outline, so that the
// results interpolate. An outline that has no other masters is a set of one.
#pragma once

#include "pipeline/ledger.hpp"

namespace CONIFY_NAMESPACE {

// A pass has cut the masters differently.
struct UnlikeMasters : Error {
  using Error::Error;
};

// Throws an Error unless the masters match.
std::vector<Ledger> open_ledgers(const Needs& needs, std::vector<Outline> masters);
ProcessedMasters close_ledgers(std::vector<Ledger> masters);

// A pass whose traits say how runs on all masters together. Any other runs on each alone, and it is
// an Error if they then differ.
void run_steps(std::span<const Step> steps, std::span<Ledger> masters);

// The masters as they are now, with their arcs cut into as many conics each.
std::vector<Outline> conic_outlines(std::span<const Ledger> masters);

// Enters a result as if the step's pass had made it, with this context.
void enter_result(Ledger& master, const Step& step, Outline result, const PassContext& context);

// For a writer that does no fit of its own, it is an Error if the results differ in their kinds.
ProcessedMasters run_masters(const PassPlan& plan, std::vector<Outline> masters);

}  // namespace CONIFY_NAMESPACE
