#include "stream/drawing_steps.hpp"

#include "outline/validation.hpp"
#include "pipeline/master_run.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool takes_drawing(const Step& step, const Source& source) {
  const auto step_for = traits_of(*step.pass).drawing_step;
  return step.pass->survey ||
         (step_for != nullptr && source.canvas.em == 0 && step_for(step.options) != nullptr);
}

StepWork surveyed(const Step& step, const Source& source,
                  std::span<const Outline* const> outlines) {
  Drawing drawing = drawing_on(source.canvas);
  for (const Outline* outline : outlines) drawing.outlines.push_back(*outline);
  return [&step, survey = step.pass->survey(drawing, step.options)](Outline outline,
                                                                    PassContext& context) {
    context.survey = &survey;
    return step.pass->run(std::move(outline), context);
  };
}

StepWork work_for(const Step& step, const Source& source,
                  std::span<const Outline* const> outlines) {
  return naming(step.pass->name, Code::pass_failed, [&] {
    if (step.pass->survey) return surveyed(step, source, outlines);
    return step.pass->traits->drawing_step(step.options)(source, outlines, step.options);
  });
}

StepWork at_index(const StepWork& work, std::size_t index) {
  return [&work, index](Outline outline, PassContext& context) {
    context.index = index;
    return work(std::move(outline), context);
  };
}

// All outlines of a source, between two steps.
class Draft {
 public:
  Draft(const Source& source, const Needs& needs, unsigned threads)
      : source_(source), threads_(threads), ledgers_(source.size(), {needs, {}}) {
    for_each([&](std::size_t index, Ledger& ledger) {
      // The route loads it again, and gives these warnings then.
      std::vector<Diagnostic> unheard;
      ledger = {needs, source.load(index, unheard)};
      require_well_formed(ledger.outline());
    });
  }

  void run_on_each(std::span<const Step> steps) {
    for_each([&](std::size_t /*index*/, Ledger& ledger) { run_steps(steps, {&ledger, 1}); });
  }

  // Where a ledger keeps an unfitted form, the step also runs on the drawing of those. A plugin is
  // promised one survey, which then serves both.
  void run_on_all(const Step& step) {
    std::vector<const Outline*> outlines, unfitted;
    for (const Ledger& ledger : ledgers_) {
      outlines.push_back(&ledger.outline());
      unfitted.push_back(ledger.unfitted() ? &*ledger.unfitted() : &ledger.outline());
    }
    const StepWork work = work_for(step, source_, outlines);
    const StepWork other =
        unfitted == outlines || step.pass->survey ? nullptr : work_for(step, source_, unfitted);
    for_each([&](std::size_t index, Ledger& ledger) {
      ledger.run(step, at_index(work, index), at_index(other ? other : work, index));
    });
  }

  const Ledger& operator[](std::size_t index) const { return ledgers_[index]; }

 private:
  void for_each(const std::function<void(std::size_t, Ledger&)>& work) {
    system::parallel_for(ledgers_.size(), threads_, outlines_per_thread, [&](std::size_t index) {
      at_outline(source_, index, [&] { work(index, ledgers_[index]); });
    });
  }

  const Source& source_;
  unsigned threads_;
  std::vector<Ledger> ledgers_;
};

}  // namespace

Transform passes_on(const Source& source, const PassPlan& plan, unsigned threads) {
  const std::span<const Step> steps = plan.steps();
  std::shared_ptr<Draft> draft;
  std::size_t done = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (!takes_drawing(steps[i], source)) continue;
    if (!draft) draft = std::make_shared<Draft>(source, plan.needs(), threads);
    draft->run_on_each(steps.subspan(done, i - done));
    draft->run_on_all(steps[i]);
    done = i + 1;
  }
  return [&plan, draft, done](const Outline& before, const Running& how) {
    return draft ? finish_plan(plan, before, how, (*draft)[how.index], done)
                 : run_plan(plan, before, how);
  };
}

}  // namespace CONIFY_NAMESPACE
