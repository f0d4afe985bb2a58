// One outline on its way through the steps, with the account of its tolerance and error.
#pragma once

#include "pipeline/running.hpp"

namespace CONIFY_NAMESPACE {

// Throws an Error with this code if a pass or a writer has spent more than it had.
void require_within_budget(double spent, double budget, Code code);

// Takes the place of the pass's own function.
using StepWork = std::function<Outline(Outline, PassContext&)>;

// A pass that reshapes also changes the error of the fits before it, by no known factor. So it is
// run on the outline without those fits too, and the error is measured.
class Ledger {
 public:
  // `index` is the outline's place in the drawing that the passes have surveyed.
  Ledger(const Needs& needs, Outline outline, std::size_t index = 0)
      : needs_(&needs), index_(index), state_{std::move(outline)} {}

  const Outline& outline() const { return state_.outline; }
  bool is_sound() const { return overdrawn_ == 0; }
  PassContext context_for(const Step& step) const { return context_for(step, outline()); }

  // These throw an Error that names the pass, if it fails or breaks its contract.
  void run(const Step& step) { run(step, step.pass->run); }
  void run(const Step& step, const StepWork& work);

  Passed close() &&;

 private:
  PassContext context_for(const Step& step, const Outline& outline) const;
  void apply(const Step& step, const StepWork& work, Outline& outline,
             std::vector<Diagnostic>& warnings) const;
  void remeasure(const Pass& pass, double size_before, const Outline& fitted);

  const Needs* needs_;
  std::size_t index_;
  Passed state_;
  std::optional<Outline> unfitted_;
  double overdrawn_ = 0;
};

}  // namespace CONIFY_NAMESPACE
