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

bool is_circular(const Arc& arc) {
  return arc.radii.x == arc.radii.y && arc.radii.x > 0 && arc.from != arc.to;
}

bool traces_circle(const Conic& conic) {
  constexpr double noise = 1e-9;
  return std::abs(circular_lambda(conic.a, conic.b, conic.c).value_or(-1) - conic.lambda) < noise;
}

// With the radius that a viewer gives it, so that a plugin need not know SVG's rules.
Arc with_true_radius(const Arc& arc) {
  const double radius = std::max(arc.radii.x, distance(arc.from, arc.to) / 2);
  return {arc.from, arc.to, {radius, radius}, 0, arc.large, arc.sweep};
}

double fit_to_kinds(const Curve& curve, unsigned accepts, double limit, std::vector<Curve>& out) {
  const bool takes_beziers = (accepts & (kinds::quad | kinds::conic | kinds::cubic)) != 0;
  const auto* conic = std::get_if<Conic>(&curve);
  if ((accepts & kinds::circular_arc) != 0 &&
      (!takes_beziers || (conic != nullptr && traces_circle(*conic))))
    return fit_circular_arcs(to_bezier(curve), limit, out);
  if (!takes_beziers) return fit_lines(to_bezier(curve), limit, out);
  const Degree degree = (accepts & kinds::cubic) != 0 ? Degree::cubic : Degree::quadratic;
  const double error = fit_curve(curve, degree, limit, out);
  for (Curve& each : out) each = respelled(each, accepts).value();
  return error;
}

}  // namespace

double convert_to_kinds(Outline& outline, unsigned accepts, double limit) {
  accepts |= kinds::line;
  const bool takes_arcs = (accepts & kinds::arc) != 0;
  if (!takes_arcs)
    arcs_to_conics(outline, (accepts & kinds::circular_arc) != 0 ? is_circular : nullptr);
  double error = 0;
  map_segments(outline, [&](const Segment& segment, std::vector<Segment>& out) {
    if (const auto* arc = std::get_if<Arc>(&segment.curve); arc != nullptr && !takes_arcs)
      return out.push_back({with_true_radius(*arc)});
    if (const auto same = respelled(segment.curve, accepts))
      return out.push_back({*same, segment.continues, segment.yields});
    std::vector<Curve> fitted;
    error = std::max(error, fit_to_kinds(segment.curve, accepts, limit, fitted));
    for (const Curve& curve : fitted) out.push_back({curve});
  });
  return error;
}

Pass conversion_for(const Pass& pass) {
  return {.name = pass.name,
          .run =
              [accepts = pass.accepts](Outline outline, PassContext& context) {
                context.spent = convert_to_kinds(outline, accepts, context.budget);
                return outline;
              },
          .approximates = true,
          .role = Pass::Role::respells};
}

}  // namespace CONIFY_NAMESPACE
