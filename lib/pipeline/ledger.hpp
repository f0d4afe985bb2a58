// One outline on its way through the steps, with the account of its tolerance and error.
#pragma once

#include "pipeline/plan.hpp"
#include "support/attempt.hpp"

namespace CONIFY_NAMESPACE {

struct Passed {
  Outline outline;
  std::vector<Diagnostic> warnings{};
  LastFit last_fit{};  // if it is set, the fits at the end have not run
  bool by_passes = true;
};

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

// Throws an Error with this code if a pass or a writer has spent more than it had.
void require_within_budget(double spent, double budget, Code code);

// A pass that reshapes also changes the error of the fits before it, by no known factor. So it is
// run on the outline without those fits too, and the error is measured.
class Ledger {
 public:
  Ledger(const Needs& needs, Outline outline) : needs_(&needs), state_{std::move(outline)} {}

  const Outline& outline() const { return state_.outline; }
  // The outline without the fits that have run, if a later step will have to measure against it.
  const std::optional<Outline>& unfitted() const { return unfitted_; }
  bool is_sound() const { return overdrawn_ == 0; }
  PassContext context_for(const Step& step) const { return context_for(step, outline()); }

  // These throw an Error that names the pass, if it fails or breaks its contract.
  void run(const Step& step) { run(step, step.pass->run); }
  void run(const Step& step, const StepWork& work) { run(step, work, step.pass->run); }
  void run(const Step& step, const StepWork& work, const StepWork& on_unfitted);

  Passed close() &&;

 private:
  PassContext context_for(const Step& step, const Outline& outline) const;
  void apply(const Step& step, const StepWork& work, Outline& outline,
             std::vector<Diagnostic>& warnings) const;
  void remeasure(const Pass& pass, double size_before);

  const Needs* needs_;
  Passed state_;
  std::optional<Outline> unfitted_;
  double overdrawn_ = 0;
};

}  // namespace CONIFY_NAMESPACE
