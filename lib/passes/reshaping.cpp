// Scaling a bowl's lambda by F is the perspective map
//   p' = b + (p - b) / (1 + (F - 1) beta(p)),
// which takes the conic (a, b, c, lambda) to (a, b, c, F lambda) however it is cut. It is exact on
// rational Béziers: map the control points, and multiply each weight by its denominator.
#include "passes/reshaping.hpp"

#include <utility>

#include "conify/result.hpp"
#include "geometry/ellipse.hpp"
#include "outline/contours.hpp"
#include "outline/masters.hpp"
#include "passes/stroke_guard.hpp"
#include "refit/slivers.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// What the map divides a point by. A wobble puts a control point a little past b, which is fine as
// long as this stays well above zero.
double weight_at(double beta, double factor) { return (1 - beta) + factor * beta; }
bool can_map(double beta, double factor) {
  return beta >= 0 && (beta < 1 || weight_at(beta, factor) > factor / 2);
}

Bezier mapped(const Bowl& bowl, double factor, Bezier curve) {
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
        weight_at(can_map(beta, factor) ? beta : std::clamp(beta, 0.0, 1 - 1e-15), factor);
    p = bowl.b + (p - bowl.b) / weight;
    curve.w[i] *= weight;
  }
  return curve;
}

// The cubic that two pieces were cut from, if the bowl holds all of it.
std::optional<Bezier> whole_cubic(const Bowl& bowl, double factor, const Contour& contour,
                                  const Piece& first, const Piece& last) {
  if (first.curve.degree != 3 || first.source != last.source) return std::nullopt;
  const Bezier whole = to_bezier(contour.segments[first.source].curve);
  const auto inside = [&](Point p) { return can_map(bowl.beta(p), factor); };
  if (whole.start() != first.curve.start() || whole.end() != last.curve.end()) return std::nullopt;
  return inside(whole.p[1]) && inside(whole.p[2]) ? std::optional(whole) : std::nullopt;
}

// The pieces of a contour as they will be, and the bowls among them that change.
struct Reshaping : FactoredBowls {
  std::vector<std::size_t> absorbed;  // segments of which a part was joined to the piece before
};

double factor_for(const Bowl& bowl, const std::vector<Piece>& pieces, const LambdaChange& change) {
  if (!change.set || change.value == 0) return change.value;
  const double factor = change.value / own_lambda(bowl, std::span(pieces).subspan(
                                                            bowl.first, bowl.last - bowl.first));
  return std::isfinite(factor) ? factor : 1;
}

// The one curve for two pieces of a bowl whose joint is no node of the input: a cut in an arc, or
// at an inflection too slight to count. Only an outline that has no other masters may join conics,
// as theirs need not be of one ellipse.
std::optional<Bezier> rejoined(const Bowl& bowl, double factor, const Contour& contour,
                               const Piece& first, const Piece& second, bool alone) {
  if (!second.continues || first.curve.degree != 2 || second.curve.degree != 2)
    return whole_cubic(bowl, factor, contour, first, second);
  const auto conic = [](const Bezier& b) { return Conic{b.p[0], b.p[1], b.p[2], b.w[1]}; };
  const auto whole = alone ? join(conic(first.curve), conic(second.curve)) : std::nullopt;
  return whole ? std::optional(to_bezier(*whole)) : std::nullopt;
}

Reshaping plan_reshaping(const Contour& contour, const BowlRules& rules, const LambdaChange& change,
                         bool alone) {
  Reshaping plan{{find_bowls(contour, rules), {}}, {}};
  std::vector<Piece>& pieces = plan.pieces;
  plan.factors.reserve(plan.bowls.size());
  // Both lists only shrink, so they are rewritten in place.
  std::size_t read = 0, kept = 0;
  const auto keep_until = [&](std::size_t end) {
    for (; read < end; ++read, ++kept)
      if (kept != read) pieces[kept] = pieces[read];
  };
  for (Bowl bowl : plan.bowls) {
    const double factor = factor_for(bowl, pieces, change);
    if (std::abs(factor - 1) < 1e-14 && alone) continue;
    keep_until(bowl.first + 1);
    bowl.first = kept - 1;
    while (read < bowl.last) {
      Piece& before = pieces[kept - 1];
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

// Where another master is cut for a cut of the plan: at its own extreme or inflection nearby, if it
// has one there.
double like_cut(const Bezier& curve, const BowlRules& rules, double planned, double low,
                double high) {
  double cut = planned, nearest = infinity;
  for (const Roots& places : {extremes(curve, perpendicular(rules.across)),
                              extremes(curve, perpendicular(rules.up)), inflections(curve)}) {
    for (const double t : places) {
      if (t <= low || t >= high || std::abs(t - planned) >= nearest) continue;
      cut = t;
      nearest = std::abs(t - planned);
    }
  }
  return cut;
}

// The curves of another master's segment, for the planned pieces that start at these parameters.
std::vector<Bezier> cut_alike(const Curve& segment, const BowlRules& rules,
                              const std::vector<double>& starts) {
  std::vector<Bezier> parts;
  double base = 0;
  for_each_bezier(segment, [&](const Bezier& curve) {
    std::vector<double> cuts;
    for (std::size_t i = 1; i < starts.size(); ++i) {
      const double t = starts[i] - base, next = i + 1 < starts.size() ? starts[i + 1] - base : 1;
      if (t <= 0 || t >= 1) continue;
      // Up to the middle between it and a neighbouring cut, or nearly up to a node.
      const double low = cuts.empty() ? 1e-3 * t : (starts[i - 1] - base + t) / 2;
      cuts.push_back(
          like_cut(curve, rules, t, low, next < 1 ? (t + next) / 2 : 1 - 1e-3 * (1 - t)));
    }
    for (const Bezier& each : split_all(curve, cuts)) parts.push_back(each);
    base += 1;
  });
  if (parts.size() != starts.size())
    throw Error(Code::invalid_outline, "the masters' arcs differ too much to be cut alike");
  return parts;
}

Reshaping follow(Reshaping plan, const Contour& contour, const BowlRules& rules,
                 const LambdaChange& change) {
  std::vector<std::vector<Piece*>> by_source(contour.segments.size() + 1);
  for (Piece& piece : plan.pieces) by_source[piece.source].push_back(&piece);
  for (std::size_t source = 0; source < by_source.size(); ++source) {
    std::vector<Piece*>& own = by_source[source];
    if (own.empty()) continue;
    std::sort(own.begin(), own.end(),
              [](const Piece* a, const Piece* b) { return a->from < b->from; });
    std::vector<double> starts(own.size());
    for (std::size_t i = 0; i < own.size(); ++i) starts[i] = own[i]->from;
    const Curve segment = source < contour.segments.size()
                              ? contour.segments[source].curve
                              : Line{end_point(contour), contour.start};
    const std::vector<Bezier> curves = cut_alike(segment, rules, starts);
    for (std::size_t i = 0; i < own.size(); ++i) own[i]->curve = curves[i];
  }
  for (std::size_t i = 0; i < plan.bowls.size(); ++i) {
    Bowl& bowl = plan.bowls[i];
    const Point a = plan.pieces[bowl.first].curve.start(),
                c = plan.pieces[bowl.last - 1].curve.end();
    const auto own = bowl_over(plan.pieces, bowl.first, bowl.last);
    bowl = own.value_or(Bowl{bowl.first, bowl.last, a, a, c});
    plan.factors[i] = own || change.value == 0 ? factor_for(bowl, plan.pieces, change) : 1;
  }
  return plan;
}

// A piece of the new contour.
struct Part {
  Curve curve;
  std::size_t source;
  bool opens;
};

void add_chord(const Bowl& bowl, std::span<const Piece> pieces, std::vector<Part>& out) {
  Part part{Line{bowl.a, bowl.c}, pieces.front().source, pieces.front().opens};
  // The contour's start stays a node even in the middle of a bowl.
  const std::span<const Piece> later = pieces.subspan(1);
  if (const auto opener = ranges::find_if(later, &Piece::opens); opener != later.end()) {
    const Point start = (bowl.b != bowl.a ? mapped(bowl, 0, opener->curve) : opener->curve).start();
    out.push_back({Line{bowl.a, start}, part.source, false});
    part = {Line{start, bowl.c}, opener->source, true};
  }
  out.push_back(part);
}

std::vector<Part> reshaped_parts(const Reshaping& plan, std::vector<bool>& touched) {
  std::vector<Part> parts;
  parts.reserve(plan.pieces.size());
  std::size_t next = 0;
  const auto copy_until = [&](std::size_t end) {
    for (; next < end; ++next) {
      const Piece& piece = plan.pieces[next];
      parts.push_back({to_curve(piece.curve), piece.source, piece.opens});
    }
  };
  for (std::size_t i = 0; i < plan.bowls.size(); ++i) {
    const Bowl& bowl = plan.bowls[i];
    const double factor = plan.factors[i];
    const auto pieces = std::span(plan.pieces).subspan(bowl.first, bowl.last - bowl.first);
    for (const Piece& piece : pieces) touched[piece.source] = true;
    copy_until(factor == 1 ? bowl.last : bowl.first);
    if (factor == 1) continue;
    next = bowl.last;
    if (factor == 0) {
      add_chord(bowl, pieces, parts);
      continue;
    }
    for (const Piece& piece : pieces)
      parts.push_back({to_curve(mapped(bowl, factor, piece.curve)), piece.source, piece.opens});
  }
  copy_until(plan.pieces.size());
  std::rotate(parts.begin(), ranges::find_if(parts, &Part::opens), parts.end());
  return parts;
}

// A piece that is shorter than `sliver` may be fitted together with its neighbour.
void solve(const Reshaping& plan, Contour& contour, double sliver) {
  const std::size_t closing = contour.segments.size();
  std::vector<bool> touched(closing + 1);
  for (const std::size_t source : plan.absorbed) touched[source] = true;
  const std::vector<Part> parts = reshaped_parts(plan, touched);
  std::vector<Segment> segments;
  segments.reserve(parts.size());
  std::vector<bool> is_cut;
  std::size_t previous = closing;
  for (const Part& part : parts) {
    const bool goes_on = std::exchange(previous, part.source) == part.source;
    // A segment that was cut for nothing comes back whole.
    if (part.source == closing || (goes_on && !touched[part.source])) continue;
    segments.push_back(touched[part.source] ? Segment{part.curve} : contour.segments[part.source]);
    is_cut.push_back(goes_on || (touched[part.source] && contour.segments[part.source].continues));
  }
  contour.start = start_point(segments.front().curve);
  contour.segments = std::move(segments);
  refit::mark_slivers(contour, is_cut, sliver);
}

void solve_all(std::span<Reshaping> plans, std::span<Contour> contours, const LambdaChange& change,
               double sliver) {
  if (change.keeps_strokes) {
    std::vector<FactoredBowls*> all;
    for (Reshaping& plan : plans) all.push_back(&plan);
    keep_strokes(all);
  }
  for (std::size_t c = 0; c < plans.size(); ++c)
    if (!plans[c].bowls.empty()) solve(plans[c], contours[c], sliver);
}

double sliver_length(const Outline& outline) {
  constexpr double share_of_size = 0.02;
  Box nodes;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments) nodes = unite(nodes, end_point(segment.curve));
  return share_of_size * longer_side(nodes);
}

}  // namespace

void reshape(std::span<Outline> masters, const LambdaChange& change) {
  require_matching(masters);
  if (masters.empty() || (!change.set && change.value == 1)) return;
  const auto rules_for = [&](const Outline& master) {
    BowlRules rules = bowl_rules(master, change.angle);
    rules.per_segment = change.per_segment;
    rules.chords = change.value == 0;
    return rules;
  };
  const BowlRules rules = rules_for(masters[0]);
  // Masters have to keep their joints alike.
  const double sliver = masters.size() == 1 ? sliver_length(masters[0]) : 0;
  // Strokes lie between contours, so keeping them takes all at once.
  const std::size_t count = masters[0].contours.size();
  const std::size_t together = change.keeps_strokes ? count : 1;
  for (std::size_t first = 0; first < count; first += together) {
    std::vector<Reshaping> plans;
    for (std::size_t c = first; c < first + together; ++c)
      plans.push_back(plan_reshaping(masters[0].contours[c], rules, change, masters.size() == 1));
    for (Outline& master : masters.subspan(1)) {
      std::vector<Reshaping> own;
      for (std::size_t c = 0; c < together; ++c)
        own.push_back(follow(plans[c], master.contours[first + c], rules_for(master), change));
      solve_all(own, std::span(master.contours).subspan(first), change, sliver);
    }
    solve_all(plans, std::span(masters[0].contours).subspan(first), change, sliver);
  }
}

}  // namespace CONIFY_NAMESPACE
