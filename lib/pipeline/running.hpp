// Runs the steps of a plan on an outline.
#pragma once

#include "pipeline/ledger.hpp"

namespace CONIFY_NAMESPACE {

struct Running {
  std::size_t index = 0;  // of the outline in its source
  // If set, the last fits may be left for the writer, and their warnings then go here.
  std::vector<Diagnostic>* late_warnings = nullptr;
  Outline* exact = nullptr;  // if set, it gets the outline as it is before the last fits
};

// A last fit refers to the plan.
Passed run_plan(const PassPlan& plan, const Outline& before, const Running& how = {});

// The same for an outline that has been through the first `done` steps.
Passed finish_plan(const PassPlan& plan, const Outline& before, const Running& how, Ledger ledger,
                   std::size_t done);

}  // namespace CONIFY_NAMESPACE
