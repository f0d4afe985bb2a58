// One outline on its way through the steps, with the account of its tolerance and error.
#pragma once

#include "pipeline/running.hpp"

namespace CONIFY_NAMESPACE {

// Runs one step, and throws an Error that names it if it fails or breaks its contract. `work` takes
// the place of the pass's own function.
using StepWork = std::function<Outline(Outline, PassContext&)>;
void apply_step(const Step& step, const StepWork& work, const Needs& needs, Outline& outline,
                std::vector<Diagnostic>& warnings);

// A pass that reshapes also changes the error of the fits before it, by no known factor. So it is
// run on the outline without those fits too, and the error is measured.
class Ledger {
 public:
  Ledger(const Needs& needs, Outline outline) : needs_(&needs), state_{std::move(outline)} {}

  const Outline& outline() const { return state_.outline; }
  bool is_sound() const { return overdrawn_ == 0; }
  double budget_for(const Step& step) const;

  void run(const Step& step) { run(step, step.pass->run); }
  void run(const Step& step, const StepWork& work);

  Passed close() &&;

 private:
  void remeasure(const Pass& pass, double size_before);

  const Needs* needs_;
  Passed state_;
  std::optional<Outline> unfitted_;
  double overdrawn_ = 0;
};

}  // namespace CONIFY_NAMESPACE
