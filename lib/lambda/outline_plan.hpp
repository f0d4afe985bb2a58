// The plans of all contours of an outline, with their strokes kept if the change asks for that.
#pragma once

#include <map>

#include "lambda/bowl_plan.hpp"
#include "lambda/strokes/stroke_guard.hpp"

namespace CONIFY_NAMESPACE {

// One for each contour.
using OutlinePlan = std::vector<Reshaping>;

// The guards of an outline, or of one of its components.
class OutlineGuard {
 public:
  // The plans must outlive it.
  OutlineGuard(std::span<Reshaping* const> plans, const Outline& outline);

  // Eases the factors that the plans have.
  void run();

  // Of all bowls, when lambda is scaled by this factor. The plans' own are lost.
  std::vector<double> factors_at(double factor);

 private:
  const std::vector<double>& at_stop(double stop);

  std::vector<FactoredBowls*> contours_;
  std::vector<StrokeGuard> components_;
  std::optional<StrokeGuard> whole_;  // if components meet
  std::map<double, std::vector<double>> stops_;
};

// Keeps the strokes of the plans, which have the whole factor.
void guard_plans(std::span<Reshaping* const> plans, const Outline& outline,
                 const LambdaChange& change);

// Plans one master for many changes, and shares the guard among those that have the same bowls.
class MasterPlanner {
 public:
  explicit MasterPlanner(Outline outline) : outline_(std::move(outline)) {}

  const Outline& outline() const { return outline_; }
  OutlinePlan plan(const LambdaChange& change);

 private:
  Outline outline_;
  LambdaChange guarded_change_;
  OutlinePlan guarded_;
  std::optional<OutlineGuard> guard_;
};

// For `alone`, see plan_contour().
OutlinePlan plan_outline(const Outline& outline, const LambdaChange& change, bool alone);

// The contours of each component of a glyph, or else all as one run.
std::vector<Run> components_of(const Outline& outline);

// Whether one of the changes would part components that overlap, if strokes were not kept.
bool have_parting_components(const Outline& outline, std::span<const LambdaChange> changes);

}  // namespace CONIFY_NAMESPACE
