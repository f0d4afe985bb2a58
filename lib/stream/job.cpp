#include "stream/job.hpp"

#include <utility>

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Large enough to keep threads busy, and small enough to hold.
constexpr std::size_t batch_size = 2048;

struct Tally {
  Outcome outcome;
  std::size_t curves_in = 0;
  double error_share = 0;
};

Tally convert_one(const Job& job, std::size_t index, std::size_t slot, Writer& writer) {
  std::vector<Diagnostic> warnings;
  const Outline before = job.source.load(index, warnings);
  Passed passed = job.transform(index, before, writer.takes_parts());
  warnings.insert(warnings.end(), passed.warnings.begin(), passed.warnings.end());
  Change change{index, before,           std::move(passed.outline),
                {},    passed.by_passes, std::move(passed.masters)};
  if (passed.last_fit) change.last_fit = [&](Outline& part) { passed.last_fit(part, warnings); };
  const double tolerance = change.after.tolerance;
  const double overdrawn = take_overdraft(change.after, job.needs);
  Outcome outcome = writer.fill(slot, std::move(change));
  outcome.warnings.insert(outcome.warnings.begin(), warnings.begin(), warnings.end());
  const double error = outcome.changed ? outcome.error + overdrawn : 0;
  return {std::move(outcome), count_curves(before), error > 0 ? error / tolerance : 0};
}

void add_to(Summary& summary, const Tally& tally) {
  summary.curves_in += tally.curves_in;
  summary.curves_out += tally.outcome.curves;
  summary.cubics_out += tally.outcome.cubics;
  summary.kept += tally.outcome.kept ? 1 : 0;
  summary.largest_error = std::max(summary.largest_error, tally.error_share);
}

}  // namespace

Outcome outcome_of(const Outline& outline) {
  Outcome outcome{.error = outline.error, .curves = count_curves(outline)};
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      outcome.cubics += holds<Cubic>(segment.curve) ? 1 : 0;
  return outcome;
}

PassPlan surveyed(PassPlan plan, const Source& source, unsigned threads) {
  for (std::size_t i = 0; i < plan.steps().size(); ++i) {
    const Step& step = plan.steps()[i];
    if (!step.pass->survey) continue;
    const PassPlan earlier = plan.first_steps(i);
    Drawing drawing{std::vector<Outline>(source.size()), source.canvas.view, source.canvas.em};
    system::parallel_for(source.size(), threads, outlines_per_thread, [&](std::size_t index) {
      // The conversion itself gives these warnings again.
      std::vector<Diagnostic> unheard;
      drawing.outlines[index] = at_outline(source, index, [&] {
        return run_plan(earlier, source.load(index, unheard), {.index = index}).outline;
      });
    });
    std::any survey;
    naming(*step.pass, Code::pass_failed, [&] {
      survey = step.pass->survey(drawing, step.options);
      return Done{};
    });
    plan = plan.with_survey(i, std::move(survey));
  }
  return plan;
}

Passed as_given(std::size_t /*index*/, const Outline& outline, bool /*in_parts*/) {
  require_well_formed(outline);
  if (!(outline.tolerance > 0))
    throw Error(Code::invalid_argument, "its tolerance must be set to a positive distance");
  return {.outline = outline, .by_passes = false};
}

Transform transform_by(const PassPlan& plan) {
  return [&plan](std::size_t index, const Outline& before, bool in_parts) {
    return run_plan(plan, before, {index, in_parts});
  };
}

Diagnostic located(const Source& source, std::size_t index, Diagnostic said) {
  Diagnostic place = source.locate(index);
  place.message = std::move(said.message);
  place.code = said.code;
  return place;
}

Conversion stream(const Job& job, Writer& writer) {
  const Source& source = job.source;
  Conversion result{{}, source.warnings, {.outlines = source.size()}, source.notes};
  std::size_t first = 0;
  do {
    std::vector<Tally> tallies(std::min(batch_size, source.size() - first));
    writer.start_batch(tallies.size());
    system::parallel_for(
        tallies.size(), job.threads, outlines_per_thread,
        [&](std::size_t slot) {
          tallies[slot] = at_outline(source, first + slot,
                                     [&] { return convert_one(job, first + slot, slot, writer); });
        },
        [&](std::size_t done) {
          if (job.progress && done < tallies.size()) job.progress(first + done, source.size());
        });
    for (std::size_t slot = 0; slot < tallies.size(); ++slot) {
      add_to(result.summary, tallies[slot]);
      for (Diagnostic& warning : tallies[slot].outcome.warnings)
        result.warnings.push_back(located(source, first + slot, std::move(warning)));
    }
    writer.end_batch(first, job.sink);
    first += tallies.size();
    if (job.progress) job.progress(first, source.size());
  } while (first < source.size());
  writer.finish(job.sink, result);
  return result;
}

}  // namespace CONIFY_NAMESPACE
