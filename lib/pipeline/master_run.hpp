// Runs the steps of a plan on all masters of an outline, so that the results interpolate.
#pragma once

#include "lambda/masters/aligned_reshaping.hpp"
#include "pipeline/ledger.hpp"

namespace CONIFY_NAMESPACE {

// A pass has cut the masters differently.
struct UnlikeMasters : Error {
  using Error::Error;
};

// Lambda, the fits and arcs-to-conics plan their cuts for all masters. Any other pass runs on each
// alone, and it is an Error if they then differ.
class MasterRun {
 public:
  // Throws an Error unless the masters match. There is at least one.
  MasterRun(const Needs& needs, std::vector<Outline> masters);

  // As they are now, without arcs.
  std::vector<Outline> conic_outlines() const;

  void run(const Step& step);

  // Makes a copy of all masters for each of the lambda steps, one after another, and reshapes each
  // master by its plan.
  void branch(std::span<const Step* const> steps, std::span<const OutlinePlan> plans);

  ProcessedMasters close() &&;

 private:
  std::vector<Outline> outlines() const;
  void run_apart(const Step& step);
  void run_fit(const Step& step);
  void enter(std::size_t master, const Step& step, Outline& result, double spent = 0);

  std::vector<Ledger> ledgers_;
};

// For a writer that does no fit of its own, it is an Error if the results differ in their kinds.
ProcessedMasters run_masters(const PassPlan& plan, std::vector<Outline> masters);

}  // namespace CONIFY_NAMESPACE
