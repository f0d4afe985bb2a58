// The one route: outlines go from a source, through the passes, into a writer.
//
// 1. source.hpp gives exact outlines. api/route.cpp puts in the steps that derive one source from
//    another, such as flattening.
// 2. drawing_steps.hpp runs the passes. It holds all outlines only if a pass has to see them.
// 3. shared_borders.hpp finds the seams, if the writer asks for them.
// 4. writer.hpp takes the results in batches.
#pragma once

#include "pipeline/running.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Fewer are not worth starting a thread for.
constexpr std::size_t outlines_per_thread = 8;

// Gives the outline to write for the one that was read, from any thread.
using Transform = std::function<Passed(const Outline& before, const Running& how)>;

// Sees what has become of each outline, in order. `exact` is the outline before the last fits.
using Watcher = std::function<void(Outline before, Outline exact, const Outcome& outcome)>;

struct Job {
  const Source& source;
  Transform transform;
  Needs needs{};
  const PassPlan* plan = nullptr;  // what the transform runs; null if outlines are handed in
  WriteOptions options{};
  unsigned threads = 1;
  std::function<void(std::size_t, std::size_t)> progress{};
  Watcher watcher{};
};

// Without a sink in the options, the result has the output. Its diagnostics name no file yet.
Conversion stream(const Job& job, Writer& writer);

// The Transform for outlines that a program hands in. It only checks them.
Passed as_given(const Outline& outline, const Running& how);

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
