// Scaling a bowl's lambda by F is the perspective map
//   p' = b + (p - b) / (1 + (F - 1) beta(p)),
// which takes the conic (a, b, c, lambda) to (a, b, c, F lambda) however it is cut. It is exact on
// rational Béziers: map the control points, and multiply each weight by its denominator.
// See Farin, "NURBS: From Projective Geometry to Practical Use", on moving a weight.
#include "lambda/bowl_plan.hpp"

#include "geometry/ellipse.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// What the map divides a point by. A wobble puts a control point a little past b, which is fine as
// long as this stays well above zero.
double weight_at(double beta, double factor) { return (1 - beta) + factor * beta; }
bool can_map(double beta, double factor) {
  return beta >= 0 && (beta < 1 || weight_at(beta, factor) > factor / 2);
}

// The cubic that two pieces were cut from, if the bowl holds all of it.
std::optional<Bezier> whole_cubic(const Bowl& bowl, double factor, const Contour& contour,
                                  const ConvexPiece& first, const ConvexPiece& last) {
  if (first.curve.degree != 3 || first.source != last.source) return std::nullopt;
  const Bezier whole = to_bezier(contour.segments[first.source].curve);
  const auto inside = [&](Point p) { return can_map(bowl.beta(p), factor); };
  if (whole.start() != first.curve.start() || whole.end() != last.curve.end()) return std::nullopt;
  return inside(whole.p[1]) && inside(whole.p[2]) ? std::optional(whole) : std::nullopt;
}

double factor_for(const Bowl& bowl, const std::vector<ConvexPiece>& pieces,
                  const LambdaChange& change) {
  if (!change.set || change.value == 0) return change.value;
  const double factor = change.value / own_lambda(bowl, std::span(pieces).subspan(
                                                            bowl.first, bowl.last - bowl.first));
  return std::isfinite(factor) ? factor : 1;
}

// The one curve for two pieces of a bowl whose joint is no node of the input: a cut in an arc, or
// at an inflection too slight to count. Only an outline that has no other masters may join conics,
// as theirs need not be of one ellipse.
std::optional<Bezier> rejoined(const Bowl& bowl, double factor, const Contour& contour,
                               const ConvexPiece& first, const ConvexPiece& second, bool alone) {
  if (!second.continues || first.curve.degree != 2 || second.curve.degree != 2)
    return whole_cubic(bowl, factor, contour, first, second);
  const auto conic = [](const Bezier& b) { return Conic{b.p[0], b.p[1], b.p[2], b.w[1]}; };
  const auto whole = alone ? join(conic(first.curve), conic(second.curve)) : std::nullopt;
  return whole ? std::optional(to_bezier(*whole)) : std::nullopt;
}

}  // namespace

Reshaping plan_contour(const Contour& contour, BowlRules rules, const LambdaChange& change,
                       bool alone) {
  rules.per_segment = change.per_segment;
  rules.chords = change.value == 0;
  return plan_bowls(find_bowls(contour, rules), contour, change, alone);
}

Reshaping plan_bowls(Bowls found, const Contour& contour, const LambdaChange& change, bool alone) {
  Reshaping plan{{std::move(found), {}}, {}};
  std::vector<ConvexPiece>& pieces = plan.pieces;
  plan.factors.reserve(plan.bowls.size());
  // Both lists only shrink, so they are rewritten in place.
  std::size_t read = 0, kept = 0;
  const auto keep_until = [&](std::size_t end) {
    for (; read < end; ++read, ++kept)
      if (kept != read) pieces[kept] = pieces[read];
  };
  for (Bowl bowl : plan.bowls) {
    const double factor = factor_for(bowl, pieces, change);
    constexpr double rounding_error = 1e-14;
    if (std::abs(factor - 1) < rounding_error && alone) continue;
    keep_until(bowl.first + 1);
    bowl.first = kept - 1;
    while (read < bowl.last) {
      ConvexPiece& before = pieces[kept - 1];
      const auto whole =
          factor > 0 ? rejoined(bowl, factor, contour, before, pieces[read], alone) : std::nullopt;
      if (!whole) {
        keep_until(read + 1);
        continue;
      }
      before.curve = *whole;
      before.to = pieces[read].to;
      plan.absorbed.push_back(pieces[read].source);
      ++read;
    }
    bowl.last = kept;
    plan.bowls[plan.factors.size()] = bowl;
    plan.factors.push_back(factor);
  }
  keep_until(pieces.size());
  pieces.resize(kept);
  plan.bowls.resize(plan.factors.size());
  return plan;
}

LambdaChange lambda_change(const PassOptions& options) {
  const bool set = options.has("set"), per_segment = options.text("span") == "segment";
  const auto keeps = [&](std::string_view guard) {
    return options.has(guard) ? options.text(guard) == "true" : !per_segment;
  };
  return {.value = options.number(set ? "set" : "scale"),
          .set = set,
          .per_segment = per_segment,
          .angle = options.number("angle"),
          .italic_angle = options.has("italic-angle")
                              ? std::optional(options.number("italic-angle"))
                              : std::nullopt,
          .keeps_strokes = keeps("keep-strokes"),
          .keeps_joins = keeps("keep-joins")};
}

BowlRules bowl_rules(const Outline& outline, const LambdaChange& change) {
  const Point turn = direction(radians(std::fmod(change.angle, 360)));
  const double lean =
      radians(change.italic_angle.value_or(outline.glyph.value_or(Glyph()).italic_angle));
  const bool has_own_axes = !outline.glyph && lean == 0;
  return {.per_segment = change.per_segment,
          .fillets = !outline.glyph,
          .across = turn,
          .up = rotated({std::sin(lean), std::cos(lean)}, turn),
          .placement = has_own_axes ? std::optional(outline.placement) : std::nullopt};
}

std::optional<LambdaChange> lambda_change(const PassUse& use) {
  const auto change_of = traits_of(*use.pass).lambda_change;
  return change_of != nullptr ? std::optional(change_of(use.options)) : std::nullopt;
}

Bezier mapped(const Bowl& bowl, double factor, Bezier curve) {
  // A control point this near to the apex is the apex, and only its weight changes.
  const double noise =
      1e-13 * (magnitude(bowl.b - bowl.a) + magnitude(bowl.b - bowl.c)) + 1e-15 * magnitude(bowl.b);
  for (int i = 0; i <= curve.degree; ++i) {
    Point& p = curve.p[i];
    if (p == bowl.a || p == bowl.c) continue;
    if (i > 0 && i < curve.degree && magnitude(p - bowl.b) <= noise) {
      curve.w[i] *= factor;
      continue;
    }
    const double beta = bowl.beta(p);
    const double weight =
        weight_at(can_map(beta, factor) ? beta : std::clamp(beta, 0.0, largest_beta), factor);
    p = bowl.b + (p - bowl.b) / weight;
    curve.w[i] *= weight;
  }
  return curve;
}

double sliver_length(const Outline& outline) {
  constexpr double share_of_size = 0.02;
  Box nodes;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments) nodes = unite(nodes, end_point(segment.curve));
  return share_of_size * longer_side(nodes);
}

}  // namespace CONIFY_NAMESPACE
