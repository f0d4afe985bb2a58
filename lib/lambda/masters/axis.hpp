// Runs a plan with its lambda as an axis, on all masters of an outline. A font blends linearly, and
// lambda's map is not linear in its factor. So each outline has a master at each knot of the axis,
// and gains one halfway between two wherever their blend would miss the shoulder of a bowl, which
// is its point farthest from the chord.
#pragma once

#include "lambda/masters/aligned_reshaping.hpp"
#include "lambda/masters/axis_stops.hpp"
#include "pipeline/master_run.hpp"

namespace CONIFY_NAMESPACE {

// A master on the axis, in stops. It counts fully at its peak, and fades out toward both sides.
struct AxisTent {
  int low = 0, peak = 0, high = 0;
};

struct AxisMasters : ProcessedMasters {
  // The default comes first, and none counts at the peak of an earlier one. The outlines are those
  // of all given masters at the first tent, then at the second, and so on.
  std::vector<AxisTent> tents{AxisTent{}};
  bool is_sparse = false;  // there was no room for all that it needs
};

// The default of the axis; see WriteOptions::lambda_axis.
double default_factor(const PassPlan& plan);

// What the passes do at the upper end of the axis, or at the lower one if that is the default.
Pipeline at_end_of_axis(const Pipeline& pipeline, const LambdaAxis& range);

// The passes without the lambda that becomes the axis, and that lambda alone.
std::pair<Pipeline, Pipeline> split_off_axis(const Pipeline& pipeline);

class LambdaAxisRun {
 public:
  // Throws an Error if the range is wrong.
  LambdaAxisRun(const PassPlan& plan, const LambdaAxis& range);

  const AxisStops& scale() const { return scale_; }

  // The plan with the factor of one stop.
  const PassPlan& plan_at(int stop) const { return plans_[stop - scale_.lowest()]; }

  // An outline gets further masters where a blend would miss a shoulder by more than `slack`, while
  // the result has fewer than `most` outlines.
  AxisMasters run(std::vector<MasterPlanner> planners, double slack, std::size_t most) const;

 private:
  AxisStops scale_;
  std::vector<PassPlan> plans_;  // by stop
  std::size_t lambda_step_ = 0;
};

}  // namespace CONIFY_NAMESPACE
