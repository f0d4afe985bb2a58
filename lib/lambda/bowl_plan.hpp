// Which bowls a change of lambda has, with what factors, and the map that reshapes one.
#pragma once

#include "lambda/strokes/edge_polylines.hpp"
#include "outline/joints.hpp"
#include "pipeline/plan.hpp"

namespace CONIFY_NAMESPACE {

struct LambdaChange {
  double value = 1;
  bool set = false;                      // the value is the lambda to reach, not a factor
  bool per_segment = false;              // each segment is a bowl of its own
  double angle = 0;                      // degrees by which the axes of the cuts are turned
  std::optional<double> italic_angle{};  // in place of a glyph's own
  bool keeps_strokes = false, keeps_joins = false;
};

constexpr double largest_italic_angle = 60;

inline bool is_idle(const LambdaChange& change) { return !change.set && change.value == 1; }

// From the options of the pass.
LambdaChange lambda_change(const PassOptions& options);

// Nothing unless the pass changes lambda.
std::optional<LambdaChange> lambda_change(const PassUse& use);

BowlRules bowl_rules(const Outline& outline, const LambdaChange& change);

// The pieces of a contour as they will be, and its bowls.
struct Reshaping : FactoredBowls {
  std::vector<std::size_t> absorbed;  // segments of which a part was joined to the piece before
};

// With the whole factor on every bowl. A contour that is `alone` has no other masters: bowls that
// do not change are left out, and the conics of an arc are joined.
Reshaping plan_contour(const Contour& contour, BowlRules rules, const LambdaChange& change,
                       bool alone);

// The same for some of the contour's bowls.
Reshaping plan_bowls(Bowls found, const Contour& contour, const LambdaChange& change, bool alone);

// The image of a curve that lies in the bowl.
Bezier mapped(const Bowl& bowl, double factor, Bezier curve);

// A piece that is shorter than this may be fitted together with its neighbour.
double sliver_length(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
