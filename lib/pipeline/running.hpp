// Runs the steps of a plan on an outline, and keeps the ledger of its tolerance and error.
#pragma once

#include "pipeline/plan.hpp"
#include "support/attempt.hpp"

namespace CONIFY_NAMESPACE {

struct Passed {
  Outline outline;
  std::vector<Diagnostic> warnings{};
  LastFit last_fit{};  // if it is set, the fits at the end have not run
  bool by_passes = true;
  std::any masters{};  // for a writer of masters: all of them, in its own type
};

struct Running {
  std::size_t index = 0;  // of the outline, in the drawing that the plan has surveyed
  // If set, the last fits may be left for the writer, and their warnings then go here.
  std::vector<Diagnostic>* late_warnings = nullptr;
};

// A last fit refers to the plan.
Passed run_plan(const PassPlan& plan, Outline outline, const Running& how = {});

// Runs the work, and says in any Error which pass or format it was. `otherwise` is for one without
// a code.
template <class Work>
auto naming(const std::string& name, Code otherwise, Work work) {
  auto result = attempt(work);
  if (result) return std::move(result).value();
  const Code code = result.error().code;
  throw Error(code == Code::callback_failed ? otherwise : code,
              name + ": " + result.error().message, result.error().line);
}

}  // namespace CONIFY_NAMESPACE
