// The plans of all contours of an outline, with their strokes kept if the change asks for that.
#pragma once

#include <map>

#include "lambda/bowl_plan.hpp"
#include "lambda/strokes/stroke_guard.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

// One for each contour.
using OutlinePlan = std::vector<Reshaping>;

using Warnings = std::vector<std::string>;

inline constexpr std::string_view strokes_not_kept =
    "too many of its curves lie on top of each other to keep strokes, so thin ones may pinch";

inline bool lacks_guard(const OutlinePlan& plan) {
  return ranges::any_of(plan, &Reshaping::lacks_guard);
}

// The guards of an outline. Each part of a glyph has its own, so that a letter takes the same form
// with an accent or a slash as without, and a composite glyph can stay one.
class OutlineGuard {
 public:
  // The plans must outlive it.
  OutlineGuard(std::span<Reshaping* const> plans, const Outline& outline);

  // Eases the factors that the plans have. Returns whether one part has held back another.
  bool run();

  // Of all bowls, when lambda is scaled by this factor. The plans' own are lost.
  std::vector<double> factors_at(double factor);

 private:
  const std::vector<double>& at_stop(double stop);

  std::vector<FactoredBowls*> contours_;
  std::vector<StrokeGuard> parts_;
  std::optional<StrokeGuard> between_;  // if parts meet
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

// Whether one of the changes makes a component give way to another.
bool have_dependent_components(const Outline& outline, std::span<const LambdaChange> changes);

}  // namespace CONIFY_NAMESPACE
