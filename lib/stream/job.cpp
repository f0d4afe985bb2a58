#include "stream/job.hpp"

#include <utility>

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "stream/shared_borders.hpp"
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
  std::unique_ptr<std::pair<Outline, Outline>> watched;  // as read, and exact
};

bool may_swell(const Job& job) { return job.plan != nullptr && job.plan->has(&PassTraits::swells); }

class Batch {
 public:
  Batch(const Job& job, Writer& writer, std::size_t first, std::size_t count)
      : job_(job), writer_(writer), first_(first), tallies_(count), outcomes_(count) {}

  void run() {
    writer_.start_batch(tallies_.size());
    if (!writer_.shares_borders())
      return for_each_slot(0, 1, [&](std::size_t slot) { fill(slot, passed(slot)); });
    std::vector<Change> changes(tallies_.size());
    for_each_slot(0, 2, [&](std::size_t slot) { writer_.prepare(changes[slot] = passed(slot)); });
    find_seams(job_.source, changes);
    for_each_slot(1, 2, [&](std::size_t slot) { fill(slot, std::move(changes[slot])); });
    writer_.revise(outcomes_);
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
      outcome.warnings.insert(outcome.warnings.begin(), tally.warnings.begin(),
                              tally.warnings.end());
      if (const auto& forms = tally.watched)
        job_.watcher(std::move(forms->first), std::move(forms->second), outcome);
      for (Diagnostic& warning : outcome.warnings)
        result.warnings.push_back(located(job_.source, first_ + slot, std::move(warning)));
    }
  }

 private:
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

  Change passed(std::size_t slot) {
    Tally& tally = tallies_[slot];
    const std::size_t index = first_ + slot;
    Outline before = job_.source.load(index, tally.warnings);
    if (job_.watcher) tally.watched = std::make_unique<std::pair<Outline, Outline>>(before, before);
    Passed passed =
        job_.transform(before, {index, writer_.takes_parts() ? &tally.warnings : nullptr,
                                tally.watched ? &tally.watched->second : nullptr});
    Outline& after = passed.outline;
    tally.warnings.insert(tally.warnings.end(), passed.warnings.begin(), passed.warnings.end());
    if (after.reshaped && !after.glyph && may_swell(job_))
      tally.cropped = newly_cropped(before, after, job_.source.crops(index, before));
    tally.curves_in = count_curves(before);
    tally.tolerance = after.tolerance;
    tally.overdrawn = take_overdraft(after, job_.needs);
    passed.last_fit.is_shortest = job_.options.shortest;
    return {index, std::move(before), std::move(after), std::move(passed.last_fit),
            passed.by_passes};
  }

  // The outlines are freed as soon as the writer has had them.
  void fill(std::size_t slot, Change change) { outcomes_[slot] = writer_.fill(slot, change); }

  const Job& job_;
  Writer& writer_;
  std::size_t first_;
  std::vector<Tally> tallies_;
  std::vector<Outcome> outcomes_;
};

}  // namespace

Outcome outcome_of(const Outline& outline) {
  Outcome outcome{.error = outline.error, .curves = count_curves(outline)};
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      outcome.cubics += holds<Cubic>(segment.curve) ? 1 : 0;
  return outcome;
}

Passed as_given(const Outline& outline, const Running& /*how*/) {
  require_well_formed(outline);
  if (!(outline.tolerance > 0))
    throw Error(Code::invalid_argument, "its tolerance must be set to a positive distance");
  return {.outline = outline, .by_passes = false};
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
  const Sink sink = [&](std::string_view file, std::string_view bytes) {
    result.summary.bytes_out += bytes.size();
    if (job.options.sink) return job.options.sink(file, bytes);
    result.output += bytes;
  };
  std::size_t first = 0;
  do {
    const std::size_t count =
        writer.shares_borders() ? source.size() : std::min(batch_size, source.size() - first);
    Batch batch(job, writer, first, count);
    batch.run();
    batch.add_to(result);
    writer.end_batch(first, sink);
    first += count;
    if (job.progress) job.progress(first, source.size());
  } while (first < source.size());
  writer.finish(sink, result);
  return result;
}

}  // namespace CONIFY_NAMESPACE
