// Runs outlines from a source, through a step, into a writer.
#pragma once

#include "conify/convert.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Fewer are not worth starting a thread for.
constexpr std::size_t outlines_per_thread = 8;

// Gives the outline to write for the one that was read. Called from any thread.
using Transform = std::function<Processed(std::size_t index, const Outline& before)>;

// Uses the options' sink, threads and progress. `file` names the input in warnings.
Conversion run_conversion(const Source& source, const Transform& transform, Writer& writer,
                          const Options& options, const std::string& file);

// Runs work(), and says in any Error which outline it was.
template <class Work>
auto at_outline(const Source& source, std::size_t index, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    Diagnostic place = source.locate(index);
    place.message = error.diagnostic().message;
    place.code = error.diagnostic().code;
    throw Error(std::move(place));
  }
}

Diagnostic located(const Source& source, std::size_t index, Diagnostic said,
                   const std::string& file);

}  // namespace CONIFY_NAMESPACE
