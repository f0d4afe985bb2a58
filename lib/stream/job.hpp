// Runs outlines from a source, through the passes, into a writer.
#pragma once

#include "pipeline/running.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Fewer are not worth starting a thread for.
constexpr std::size_t outlines_per_thread = 8;

// Gives the outline to write for the one that was read, from any thread.
using Transform = std::function<Passed(const Outline& before, const Running& how)>;

struct Format;

struct Job {
  const Source& source;
  const Format& format;
  const WriteOptions& options;
  Needs needs;
  Transform transform;
  Sink sink;  // in place of the options' own
  unsigned threads = 1;
  std::function<void(std::size_t, std::size_t)> progress{};
  const PassPlan* plan = nullptr;  // what the transform runs; null if outlines are handed in
};

// The result has no output, which goes to the sink, and its diagnostics name no file yet.
Conversion stream(const Job& job, Writer& writer);

// Holds all results at once. Their warnings are those of the passes.
std::vector<Passed> run_on_all(const PassPlan& plan, const Source& source, unsigned threads);

// The plan with the survey of each pass that has one. Only for such a pass are all outlines held at
// once, and the passes before it then run twice.
PassPlan surveyed(PassPlan plan, const Source& source, unsigned threads = 1);

// A surveyed plan, and the source that it runs on.
struct Staging {
  std::shared_ptr<const Source> derived;  // from the document's own, if the plan needs that
  const Source& source;
  PassPlan plan;
};

Staging staged(const Source& source, const Options& options, const Needs& needs);

// The Transform for outlines that a program hands in. It only checks them.
Passed as_given(const Outline& outline, const Running& how);

// What runs the plan on each outline of the source that it has surveyed.
Transform transform_by(const PassPlan& plan);

// With the line and subject of the outline.
Diagnostic located(const Source& source, std::size_t index, Diagnostic said);

// Runs work(), and says in any Error which outline it was.
template <class Work>
auto at_outline(const Source& source, std::size_t index, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(located(source, index, error.diagnostic()));
  }
}

}  // namespace CONIFY_NAMESPACE
