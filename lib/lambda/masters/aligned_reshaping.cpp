#include "lambda/masters/aligned_reshaping.hpp"

#include <utility>

#include "lambda/bridges/bridges.hpp"
#include "lambda/masters/shared_cuts.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A piece with what is to become of it.
struct PlannedPiece {
  const ConvexPiece* piece;
  const Bowl* bowl = nullptr;
  double factor = 1;
  bool is_inner = false;  // it starts inside its bowl
};

// In the order of the contour, from its start.
std::vector<PlannedPiece> planned_pieces_of(const Reshaping& plan) {
  std::vector<PlannedPiece> planned_pieces;
  planned_pieces.reserve(plan.pieces.size());
  for (const ConvexPiece& piece : plan.pieces) planned_pieces.push_back({&piece});
  for (std::size_t b = 0; b < plan.bowls.size(); ++b) {
    const Bowl& bowl = plan.bowls[b];
    for (std::size_t i = bowl.first; i < bowl.last; ++i)
      planned_pieces[i] = {&plan.pieces[i], &bowl, plan.factors[b], i > bowl.first};
  }
  std::rotate(planned_pieces.begin(),
              ranges::find_if(planned_pieces,
                              [](const PlannedPiece& planned) { return planned.piece->opens; }),
              planned_pieces.end());
  return planned_pieces;
}

// `part` lies between these shares of the piece.
Curve image_of(const PlannedPiece& planned, const Bezier& part, double from, double to) {
  if (planned.factor == 1) return to_curve(part);
  const Bowl& bowl = *planned.bowl;
  if (planned.factor > 0) return to_curve(mapped(bowl, planned.factor, part));
  if (bowl.b == bowl.a)
    return Line{lerp(bowl.a, bowl.c, from), to == 1 ? bowl.c : lerp(bowl.a, bowl.c, to)};
  const Bezier chord = mapped(bowl, 0, to_bezier(Line{part.start(), part.end()}));
  return Line{chord.start(), chord.end()};
}

Landmark landmark_on(const PlannedPiece& planned, double t) {
  const Bezier& curve = planned.piece->curve;
  constexpr double tangent_step = 1e-3;
  Bezier step = to_bezier(Line{point_at(curve, t), point_at(curve, t + tangent_step)});
  const Point old = step.start();
  if (planned.factor != 1 && planned.bowl->b != planned.bowl->a)
    step = mapped(*planned.bowl, planned.factor, step);
  return {step.start() - old, perpendicular(unit(step.end() - step.start()))};
}

// One master's contour, as it is rebuilt segment by segment.
class ContourRebuilder {
 public:
  explicit ContourRebuilder(const Reshaping& plan) : pieces_(planned_pieces_of(plan)) {}

  void mark_changed(std::vector<bool>& changed) const {
    for (const PlannedPiece& planned : pieces_)
      if (planned.factor != 1) changed[planned.piece->source] = true;
  }

  // Moves on to the next segment, and returns where this master cuts it.
  std::vector<double> next_cuts() {
    first_ = last_;
    std::vector<double> cuts;
    for (++last_; last_ < pieces_.size(); ++last_) {
      if (pieces_[last_].piece->source != pieces_[first_].piece->source) break;
      cuts.push_back(pieces_[last_].piece->from);
    }
    return cuts;
  }

  void keep(const Segment& segment, bool after_change) {
    out_.push_back(after_change ? Segment{segment.curve, false, pieces_[first_].is_inner}
                                : segment);
    is_cut_.push_back(false);
  }

  void rebuild(std::span<const SharedCut> cuts) {
    for (std::size_t i = first_; i < last_; ++i) {
      const ConvexPiece& piece = *pieces_[i].piece;
      std::vector<double> shares;
      for (; !cuts.empty() && !cuts[0].is_own; cuts = cuts.subspan(1))
        shares.push_back((cuts[0].t - piece.from) / (piece.to - piece.from));
      cuts = cuts.subspan(cuts.empty() ? 0 : 1);
      const std::vector<Bezier> parts = split_all(piece.curve, shares);
      for (std::size_t k = 0; k < parts.size(); ++k) {
        const Curve image = image_of(pieces_[i], parts[k], k > 0 ? shares[k - 1] : 0,
                                     k < shares.size() ? shares[k] : 1);
        out_.push_back({image, false, k > 0 || pieces_[i].is_inner});
        is_cut_.push_back(i > first_ && k == 0);
      }
    }
  }

  void finish(Contour& contour, double sliver) && {
    // The line that closes the contour is not among its segments, so nothing runs through it.
    if (last_ < pieces_.size()) out_[0].yields = false;
    yield_beside_slivers(sliver);
    contour.start = start_point(out_[0].curve);
    contour.segments = std::move(out_);
  }

 private:
  // A cut right beside another node would only add a point.
  void yield_beside_slivers(double sliver) {
    for (std::size_t joint = 1; joint < out_.size(); ++joint) {
      if (!is_cut_[joint] || out_[joint].yields) continue;
      const Run after = run_from(joint, out_.size(), [&](std::size_t /*before*/, std::size_t i) {
        return out_[i].yields;
      });
      std::size_t before = joint - 1;
      while (before > 0 && out_[before].yields) --before;
      const Point at = start_point(out_[joint].curve);
      const double nearest = std::min(distance(at, start_point(out_[before].curve)),
                                      distance(at, end_point(out_[after.last - 1].curve)));
      out_[joint].yields =
          nearest < sliver && joint_between(out_[joint - 1], out_[joint]) != Joint::corner;
    }
  }

  std::vector<PlannedPiece> pieces_;
  std::size_t first_ = 0, last_ = 0;  // the pieces of the current segment
  std::vector<Segment> out_;
  std::vector<bool> is_cut_;  // for the joint before each new segment
};

// A smooth node gets a kink from rounding, unless its tangent is level or upright. Its blends get
// one if that tangent turns from master to master. A spline that runs through the joint has
// neither.
bool would_kink(std::span<const Outline> masters, std::size_t contour, std::size_t joint) {
  constexpr double steady_cosine = 0.978, level_sine = 0.005;  // of 12 and 0.3 degrees
  Point first;
  bool turns = false, is_extreme = false;
  for (const Outline& master : masters) {
    const Contour& own = master.contours[contour];
    const Segment &before = own.segments[(joint > 0 ? joint : own.segments.size()) - 1],
                  &after = own.segments[joint];
    if (joint == 0 && end_point(own) != own.start) return false;
    const bool is_smooth = !holds<Line>(before.curve) && !holds<Line>(after.curve) &&
                           joint_between(before, after) != Joint::corner;
    if (!is_smooth && !after.yields) return false;
    const Point heading = unit(start_tangent(to_bezier(after.curve)));
    if (heading == Point{}) continue;
    if (first == Point{}) first = heading;
    turns = turns || dot(first, heading) < steady_cosine;
    is_extreme = is_extreme || std::min(std::abs(heading.x), std::abs(heading.y)) < level_sine;
  }
  return turns || !is_extreme;
}

void reshape_contour(std::span<Outline> masters, std::span<const OutlinePlan> plans,
                     std::size_t contour, double sliver) {
  const std::size_t count = masters[0].contours[contour].segments.size();
  std::vector<ContourRebuilder> rebuilders;
  rebuilders.reserve(plans.size());
  std::vector<bool> changed(count + 1);
  for (const OutlinePlan& plan : plans)
    rebuilders.emplace_back(plan[contour]).mark_changed(changed);
  if (ranges::find(changed, true) == changed.end()) return;
  std::vector<std::vector<double>> own(masters.size());
  std::vector<bool> is_new;  // by segment of the result
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t m = 0; m < masters.size(); ++m) own[m] = rebuilders[m].next_cuts();
    const auto shared = share_cuts(own);
    is_new.resize(is_new.size() + (changed[i] ? shared[0].size() + 1 : 1), changed[i]);
    for (std::size_t m = 0; m < masters.size(); ++m) {
      if (changed[i])
        rebuilders[m].rebuild(shared[m]);
      else
        rebuilders[m].keep(masters[m].contours[contour].segments[i],
                           changed[i > 0 ? i - 1 : count - 1]);
    }
  }
  for (std::size_t m = 0; m < masters.size(); ++m)
    std::move(rebuilders[m]).finish(masters[m].contours[contour], sliver);
  for (std::size_t joint = 0, before = is_new.size() - 1; joint < is_new.size(); before = joint++)
    if (is_new[before] && is_new[joint] && would_kink(masters, contour, joint))
      for (Outline& master : masters) master.contours[contour].segments[joint].yields = true;
}

}  // namespace

std::vector<double> shoulders(const OutlinePlan& plan) {
  std::vector<double> heights;
  for (const Reshaping& contour : plan) {
    for (std::size_t b = 0; b < contour.bowls.size(); ++b) {
      const Bowl& bowl = contour.bowls[b];
      const auto pieces = std::span(contour.pieces).subspan(bowl.first, bowl.last - bowl.first);
      if (bowl.b == bowl.a || is_flat_bowl(pieces)) continue;
      const double lambda = contour.factors[b] * own_lambda(bowl, pieces);
      heights.push_back(std::abs(cross(unit(bowl.c - bowl.a), bowl.b - bowl.a)) * lambda /
                        (1 + lambda));
    }
  }
  return heights;
}

std::vector<Landmark> landmarks(const Outline& outline, const OutlinePlan& plan) {
  std::vector<Landmark> found;
  for (std::size_t c = 0; c < plan.size(); ++c) {
    const std::vector<Segment>& segments = outline.contours[c].segments;
    for (const PlannedPiece& planned : planned_pieces_of(plan[c])) {
      const ConvexPiece& piece = *planned.piece;
      if (piece.source == segments.size() || piece.curve.degree == 1) continue;
      const int count = piece.curve.degree == 3 ? 3 : 1;
      for (int i = 0; i < count; ++i)
        if (const double t = (i + 0.5) / count; piece.from <= t && t < piece.to)
          found.push_back(landmark_on(planned, (t - piece.from) / (piece.to - piece.from)));
    }
  }
  return found;
}

Warnings reshape_masters(std::span<Outline> masters, std::span<const OutlinePlan> plans,
                         const LambdaChange& change) {
  Warnings warnings;
  if (ranges::any_of(plans, lacks_guard)) warnings.emplace_back(strokes_not_kept);
  const auto moves = [](const OutlinePlan& plan) {
    return ranges::any_of(plan, [](const Reshaping& contour) {
      return ranges::any_of(contour.factors, [](double factor) { return factor != 1; });
    });
  };
  // The corners at the gap would pass other nodes in each master.
  if (change.keeps_joins && ranges::any_of(plans, moves) && has_interrupted_bowl(masters[0]))
    warnings.emplace_back(
        "a stroke is merged into one of its bowls, which may turn lopsided: with several masters, "
        "only strokes that overlap can follow a bowl");
  const double sliver = sliver_length(masters[0]) / 2;
  for (std::size_t c = 0; c < masters[0].contours.size(); ++c)
    reshape_contour(masters, plans, c, sliver);
  return warnings;
}

}  // namespace CONIFY_NAMESPACE
