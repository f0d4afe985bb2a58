// What a writer looks like to the code that runs a conversion. Outlines stream through in batches,
// so that a font of any size converts in little memory.
#pragma once

#include <span>

#include "conify/convert.hpp"
#include "outline/needs.hpp"
#include "seams/constraints.hpp"

namespace CONIFY_NAMESPACE {

// One outline, as it was read and as it is to be written.
struct Change {
  std::size_t index = 0;
  Outline before, after;
  LastFit last_fit{};     // it has a function only for a writer that takes parts
  bool by_passes = true;  // else no pass ran on it, and `reshaped` may not tell all
  // For a writer that shares borders. There is no freedom if the outline stays as it was read.
  std::optional<seams::Freedom> freedom = seams::Freedom::free;
  std::optional<seams::Constraints> constraints{};
};

// What the summary is told of one outline.
struct Outcome {
  double error = 0;  // all that has moved the outline, printing included
  std::size_t curves = 0, cubics = 0;
  bool changed = true;
  bool kept = false;  // it stays although it should have changed
  std::vector<Diagnostic> warnings{};
  std::string_view path_data{};  // if it is written so; it lasts until the batch ends
};

// For an outline that is written exactly as it is.
Outcome outcome_of(const Outline& outline);

class Writer {
 public:
  virtual ~Writer() = default;

  // It runs the last fit itself, on one part of an outline after another.
  virtual bool takes_parts() const { return false; }

  // Then all outlines are one batch. Each is prepared, on any thread, and the seams are found
  // before any slot is filled. Afterwards the writer may take back what it has said of them.
  virtual bool shares_borders() const { return false; }
  virtual void prepare(Change& /*change*/) const {}
  virtual void revise(std::span<Outcome> /*outcomes*/) {}

  // Called for each batch in order, and at least once. In between, each slot is filled once, from
  // any thread.
  virtual void start_batch(std::size_t count) = 0;
  virtual Outcome fill(std::size_t slot, Change& change) = 0;
  virtual void end_batch(std::size_t first_index, const Sink& sink) = 0;

  // It may add to the warnings and the summary.
  virtual void finish(const Sink& /*sink*/, Conversion& /*result*/) {}
};

// A writer that makes a Payload of each outline, on any thread, and then takes them in order.
template <class Payload>
class WriterOf : public Writer {
 protected:
  virtual Outcome encode(Change& change, Payload& payload) const = 0;
  // A writer that does not stream leaves this, and finds all payloads in `gathered_` at the end.
  virtual void write(std::size_t /*first*/, std::span<Payload> batch, const Sink& /*sink*/) {
    for (Payload& payload : batch) gathered_.push_back(std::move(payload));
  }
  std::span<Payload> batch() { return batch_; }

  std::vector<Payload> gathered_;

 private:
  void start_batch(std::size_t count) final { batch_ = std::vector<Payload>(count); }
  Outcome fill(std::size_t slot, Change& change) final { return encode(change, batch_[slot]); }
  void end_batch(std::size_t first_index, const Sink& sink) final {
    write(first_index, batch_, sink);
  }

  std::vector<Payload> batch_;
};

}  // namespace CONIFY_NAMESPACE
