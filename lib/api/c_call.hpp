// One call of a function that is written in C: a pass, a reader or a writer.
#pragma once

#include <deque>

#include "conify/passes.hpp"
#include "conify/plugin.h"
#include "support/attempt.hpp"

namespace CONIFY_NAMESPACE {

inline std::string text_of(const char* text) { return text != nullptr ? text : ""; }

struct CFunction {
  int (*run)(conify_call*);
  void* data;
  std::shared_ptr<void> library;  // keeps its code loaded
};

using SharedPlan = std::shared_ptr<void>;

// The caller sets what applies to its kind of function, and reads the results afterwards.
struct CCall : conify_call {
  explicit CCall(const CFunction& called);
  CCall(const CCall&) = delete;
  CCall& operator=(const CCall&) = delete;

  // They must outlive the call.
  void show(const Outline& outline);
  void show(const Drawing& drawing);
  // Lets the function set a plan, and gives it the one that is there.
  void keep_plan_in(SharedPlan& store);

  // Both throw if it calls fail(). The second also does if it returns other than 0.
  int answer();
  void run();

  // The outline that has been emitted, with its paint and advance. The next starts empty.
  Outline take_emitted();
  // For a pass or a writer, whose warnings have no line of their own.
  void move_warnings_to(std::vector<std::string>& messages);

  const CFunction& function;
  const PassOptions* options = nullptr;
  std::string* output = nullptr;  // of a writer
  Drawing* read = nullptr;        // of a reader: what it has finished
  std::vector<int> lines;         // where those outlines start, and the one that it is at
  SharedPlan* plan_store = nullptr;

  Outline emitted;
  double spent = 0;
  std::vector<Diagnostic> warnings;
  std::optional<Diagnostic> failure;

  // What the fields of conify_call point to.
  std::vector<conify_segment> shown_segments;
  conify_paint shown_paint{};
  conify_canvas shown_canvas{};
  std::deque<std::vector<conify_segment>> geometry_results;
};

// A callback returns into C, so its first failure is kept for afterwards.
template <class Work>
void in_callback(conify_call* given, Work work) noexcept {
  CCall& call = *static_cast<CCall*>(given);
  const auto outcome = attempt([&] { work(call); });
  if (outcome || call.failure) return;
  call.failure = outcome.error();
  call.failure->line = call.line;
}

}  // namespace CONIFY_NAMESPACE
