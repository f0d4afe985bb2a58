// The one place that turns a list of passes and a writer's needs into steps, and shares out the
// tolerance among them.
#pragma once

#include "outline/needs.hpp"
#include "pipeline/traits.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

// A pass as it stands in a list.
struct PassUse {
  std::shared_ptr<const Pass> pass;
  PassOptions options;
};

struct Step : PassUse {
  bool converts = false;  // it is there for the next pass, which does not accept every kind
  bool trusted = false;   // its result is well formed whenever its input is
  bool precedes_reshaping = false;
  bool is_done_by_next = false;  // it is skipped if the next step runs right after it
  double share = 0;              // of the budget that is left when its turn comes
  unsigned next_fit = 0;

  bool reshapes() const { return pass->role == Pass::Role::reshapes; }
  bool fits() const { return pass->role == Pass::Role::fits; }
  bool drops_nodes() const {
    const auto with_options = traits_of(*pass).drops_nodes;
    return with_options != nullptr && with_options(options);
  }
  bool approximates() const {
    const auto with_options = traits_of(*pass).approximates;
    return pass->approximates || fits() || (with_options != nullptr && with_options(options));
  }
};

// Immutable, and cheap to copy.
class PassPlan {
 public:
  PassPlan(const std::vector<PassUse>& uses, const Needs& needs);
  PassPlan(const Pipeline& pipeline, const Needs& needs);

  static Pipeline pipeline_of(const std::vector<PassUse>& uses);

  const std::vector<Step>& steps() const { return *steps_; }
  const Needs& needs() const { return needs_; }

  // Whether some pass has this trait.
  template <class Trait>
  bool has(Trait PassTraits::*trait) const {
    return ranges::any_of(
        steps(), [&](const Step& step) { return static_cast<bool>(traits_of(*step.pass).*trait); });
  }

  // How many of the steps come before the fits at the end.
  std::size_t before_last_fits() const;

  // The kind of Bézier that those fits or the writer's grid make of all curves, or 0.
  unsigned last_fit() const;

  // The shares stay as they are: the fit that follows, wherever it runs, still needs its own.
  PassPlan without_last_fits() const;

  PassPlan only_last_fits() const;

 private:
  PassPlan(std::vector<Step> steps, const Needs& needs)
      : steps_(std::make_shared<const std::vector<Step>>(std::move(steps))), needs_(needs) {}

  std::shared_ptr<const std::vector<Step>> steps_;
  Needs needs_;
};

struct Pipeline::State {
  std::vector<PassUse> uses;
  PassPlan plan;  // for SVG's needs
};

}  // namespace CONIFY_NAMESPACE
