#include "stream/job.hpp"

#include <utility>

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "support/ranges.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Large enough to keep threads busy, and small enough to hold.
constexpr std::size_t batch_size = 2048;

// What the summary needs besides the outcome.
struct Tally {
  std::vector<Diagnostic> warnings;   // of loading and of the passes
  std::optional<Diagnostic> cropped;  // it counts only if the outline is written
  std::size_t curves_in = 0;
  double tolerance = 0, overdrawn = 0;
};

// An outline between the passes and the writer.
struct Waiting {
  Outline before;
  std::optional<Change> change;
};

bool may_swell(const Job& job) { return job.plan != nullptr && job.plan->has(&PassTraits::swells); }

class Batch {
 public:
  Batch(const Job& job, Writer& writer, std::size_t first, std::size_t count)
      : job_(job), writer_(writer), first_(first), tallies_(count), outcomes_(count) {}

  void run() {
    writer_.start_batch(tallies_.size());
    if (writer_.needs_neighbours()) return run_with_survey();
    for_each_slot(0, 1, [&](std::size_t slot) {
      Waiting outline;
      pass(slot, outline);
      fill(slot, outline);
    });
  }

  void add_to(Conversion& result) {
    Summary& summary = result.summary;
    for (std::size_t slot = 0; slot < tallies_.size(); ++slot) {
      Tally& tally = tallies_[slot];
      Outcome& outcome = outcomes_[slot];
      summary.curves_in += tally.curves_in;
      summary.curves_out += outcome.curves;
      summary.cubics_out += outcome.cubics;
      summary.kept += outcome.kept ? 1 : 0;
      const double error = outcome.changed ? outcome.error + tally.overdrawn : 0;
      if (error > 0)
        summary.largest_error = std::max(summary.largest_error, error / tally.tolerance);
      if (tally.cropped && !outcome.kept) outcome.warnings.push_back(std::move(*tally.cropped));
      for (auto* warnings : {&tally.warnings, &outcome.warnings})
        for (Diagnostic& warning : *warnings)
          result.warnings.push_back(located(job_.source, first_ + slot, std::move(warning)));
    }
  }

 private:
  void run_with_survey() {
    std::vector<Waiting> outlines(tallies_.size());
    for_each_slot(0, 2, [&](std::size_t slot) { pass(slot, outlines[slot]); });
    std::vector<Change*> changes;
    changes.reserve(outlines.size());
    for (Waiting& outline : outlines) changes.push_back(&outline.change.value());
    writer_.survey(changes);
    for_each_slot(1, 2, [&](std::size_t slot) { fill(slot, outlines[slot]); });
    writer_.revise(outcomes_);
  }

  // This is one of several rounds, which share the progress alike.
  template <class Work>
  void for_each_slot(std::size_t round, std::size_t rounds, Work work) {
    const std::size_t count = tallies_.size();
    system::parallel_for(
        count, job_.threads, outlines_per_thread,
        [&](std::size_t slot) { at_outline(job_.source, first_ + slot, [&] { work(slot); }); },
        [&](std::size_t in_round) {
          const std::size_t steps = round * count + in_round, done = steps / rounds;
          if (job_.progress && steps % rounds == 0 && done < count)
            job_.progress(first_ + done, job_.source.size());
        });
  }

  void pass(std::size_t slot, Waiting& outline) {
    Tally& tally = tallies_[slot];
    const std::size_t index = first_ + slot;
    outline.before = job_.source.load(index, tally.warnings);
    Passed passed =
        job_.transform(outline.before, {index, writer_.takes_parts() ? &tally.warnings : nullptr});
    tally.warnings.insert(tally.warnings.end(), passed.warnings.begin(), passed.warnings.end());
    if (passed.outline.reshaped && !passed.outline.glyph && may_swell(job_))
      tally.cropped =
          newly_cropped(outline.before, passed.outline, job_.source.crops(index, outline.before));
    tally.curves_in = count_curves(outline.before);
    tally.tolerance = passed.outline.tolerance;
    tally.overdrawn = take_overdraft(passed.outline, job_.needs);
    outline.change.emplace(Change{index, outline.before, std::move(passed.outline),
                                  std::move(passed.last_fit), passed.by_passes,
                                  std::move(passed.masters)});
  }

  void fill(std::size_t slot, Waiting& outline) {
    outcomes_[slot] = writer_.fill(slot, std::move(outline.change.value()));
    outline.before.contours = {};
  }

  const Job& job_;
  Writer& writer_;
  std::size_t first_;
  std::vector<Tally> tallies_;
  std::vector<Outcome> outcomes_;
};

std::vector<Surroundings> surroundings_of(const Source& source) {
  std::vector<Surroundings> all;
  all.reserve(source.size());
  for (std::size_t index = 0; index < source.size(); ++index)
    all.push_back(source.surroundings(index));
  return all;
}

}  // namespace

Outcome outcome_of(const Outline& outline) {
  Outcome outcome{.error = outline.error, .curves = count_curves(outline)};
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      outcome.cubics += holds<Cubic>(segment.curve) ? 1 : 0;
  return outcome;
}

std::vector<Passed> run_on_all(const PassPlan& plan, const Source& source, unsigned threads) {
  std::vector<Passed> all(source.size());
  system::parallel_for(source.size(), threads, outlines_per_thread, [&](std::size_t index) {
    std::vector<Diagnostic> unheard;
    all[index] = at_outline(source, index, [&] {
      return run_plan(plan, source.load(index, unheard), {.index = index});
    });
  });
  return all;
}

PassPlan surveyed(PassPlan plan, const Source& source, unsigned threads) {
  for (std::size_t i = 0; i < plan.steps().size(); ++i) {
    const Step& step = plan.steps()[i];
    const PassTraits traits = traits_of(*step.pass);
    if (traits.outlines_strokes && !source.paint_parts.empty()) {
      plan = plan.with_survey(i, source.paint_parts);
      continue;
    }
    const bool surveys_shapes =
        traits.has_survey != nullptr && source.canvas.em == 0 && traits.has_survey(step.options);
    if (!step.pass->survey && !surveys_shapes) continue;
    Drawing drawing = drawing_on(source.canvas);
    // The conversion itself gives their warnings again.
    for (Passed& passed : run_on_all(plan.first_steps(i), source, threads))
      drawing.outlines.push_back(std::move(passed.outline));
    std::any survey;
    naming(step.pass->name, Code::pass_failed, [&] {
      survey = surveys_shapes ? traits.survey(drawing, surroundings_of(source), step.options)
                              : step.pass->survey(drawing, step.options);
      return Done{};
    });
    plan = plan.with_survey(i, std::move(survey));
  }
  return plan;
}

Staging staged(const Source& source, const Options& options, const Needs& needs) {
  PassPlan plan(options.pipeline, needs);
  std::shared_ptr<const Source> derived;
  if (options.flatten) derived = source.flattened(plan, options.threads);
  if (derived) {
    plan = plan.steps_from(plan.before_last_fits());
  } else if (needs.takes_what_is_drawn) {
    derived = source.as_drawn(plan);
  } else if (plan.has(&PassTraits::outlines_strokes)) {
    derived = source.with_strokes_apart();
  }
  const Source& chosen = derived ? *derived : source;
  return {derived, chosen, surveyed(plan, chosen, options.threads)};
}

Passed as_given(const Outline& outline, const Running& /*how*/) {
  require_well_formed(outline);
  if (!(outline.tolerance > 0))
    throw Error(Code::invalid_argument, "its tolerance must be set to a positive distance");
  return {.outline = outline, .by_passes = false};
}

Transform transform_by(const PassPlan& plan) {
  return [&plan](const Outline& before, const Running& how) { return run_plan(plan, before, how); };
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
    const std::size_t count =
        writer.needs_neighbours() ? source.size() : std::min(batch_size, source.size() - first);
    Batch batch(job, writer, first, count);
    batch.run();
    batch.add_to(result);
    writer.end_batch(first, job.sink);
    first += count;
    if (job.progress) job.progress(first, source.size());
  } while (first < source.size());
  writer.finish(job.sink, result);
  return result;
}

}  // namespace CONIFY_NAMESPACE
