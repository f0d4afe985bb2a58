#include "pipeline/accepted_kinds.hpp"

#include "fit/to_beziers.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct KindOf {
  unsigned operator()(const Line& /*curve*/) const { return kinds::line; }
  unsigned operator()(const Quad& /*curve*/) const { return kinds::quad; }
  unsigned operator()(const Conic& /*curve*/) const { return kinds::conic; }
  unsigned operator()(const Cubic& /*curve*/) const { return kinds::cubic; }
  unsigned operator()(const WeightedCubic& /*curve*/) const { return kinds::weighted_cubic; }
  unsigned operator()(const Arc& /*curve*/) const { return kinds::arc; }
};

unsigned kind_of(const Curve& curve) { return std::visit(KindOf{}, curve); }

Bezier elevated(const Bezier& b) {
  const double first = (1 + 2 * b.w[1]) / 3, pull = 2 * b.w[1] / (1 + 2 * b.w[1]);
  return {3,
          {b.p[0], lerp(b.p[0], b.p[1], pull), lerp(b.p[2], b.p[1], pull), b.p[2]},
          {1, first, first, 1}};
}

// The same curve as an accepted kind, if there is one that holds it.
std::optional<Curve> respelled(const Curve& curve, unsigned accepts) {
  if ((kind_of(curve) & accepts) != 0) return curve;
  Bezier b = to_bezier(curve);
  if (b.degree == 2 && (accepts & kinds::conic) != 0) return Conic{b.p[0], b.p[1], b.p[2], b.w[1]};
  if (const Curve plain = to_curve(b); (kind_of(plain) & accepts) != 0) return plain;
  if (b.degree == 2) b = elevated(b);
  if (b.is_polynomial() && (accepts & kinds::cubic) != 0) return to_curve(b);
  if ((accepts & kinds::weighted_cubic) == 0) return std::nullopt;
  return WeightedCubic{b.p[0], b.p[1], b.p[2], b.p[3], b.w[1], b.w[2]};
}

double convert(Outline& outline, unsigned accepts, double budget) {
  if ((accepts & kinds::arc) == 0) arcs_to_conics(outline);
  double error = 0;
  map_segments(outline, [&](const Segment& segment, std::vector<Segment>& out) {
    if (const auto same = respelled(segment.curve, accepts))
      return out.push_back({*same, segment.continues, segment.yields});
    std::vector<Curve> fitted;
    const Degree degree = (accepts & kinds::cubic) != 0 ? Degree::cubic : Degree::quadratic;
    error = std::max(error, (accepts & (kinds::quad | kinds::conic | kinds::cubic)) != 0
                                ? fit_curve(segment.curve, degree, budget, fitted)
                                : fit_lines(to_bezier(segment.curve), budget, fitted));
    for (const Curve& curve : fitted) out.push_back({respelled(curve, accepts).value()});
  });
  return error;
}

}  // namespace

Pass conversion_for(const Pass& pass) {
  return {.name = pass.name,
          .run =
              [accepts = pass.accepts | kinds::line](Outline outline, PassContext& context) {
                context.spent = convert(outline, accepts, context.budget);
                return outline;
              },
          .approximates = true,
          .reshapes = false};
}

}  // namespace CONIFY_NAMESPACE
