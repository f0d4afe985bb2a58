#include "regions/meeting.hpp"

#include "fit/targets.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// Newton's method has converged at this share of the limit. At a tangency it is too slow for that.
constexpr double converged = 1e-9;
constexpr int most_newton_steps = 7;

// A longer wedge, in limits, is so sharp that any later fit would make its sides cross.
constexpr double longest_tip = 40;

constexpr double least_opening = 0.25;  // in weld radii

class CurveMeeting {
 public:
  CurveMeeting(const Polygons& polygons, const CurvePart& before, const CurvePart& after)
      : accuracy_(polygons.accuracy),
        before_(before),
        after_(after),
        origin_(point_at(polygons.curves[before.curve].bezier, before.to)),
        first_(polygons.curves[before.curve].bezier, origin_),
        second_(polygons.curves[after.curve].bezier, origin_) {}

  std::optional<Parameters> crossing() const {
    const auto at =
        crossing_near(first_, second_, {before_.to, after_.from},
                      converged * accuracy_.limit + 1e-15 * magnitude(origin_), most_newton_steps);
    return at && is_reachable(*at) ? at : std::nullopt;
  }

  // The node between two curves that follow each other, if welding has closed a wedge up to it. A
  // curve that doubles back on itself leaves no opening.
  std::optional<Parameters> cusp() const {
    const Parameters node{before_.last_node(), after_.first_node()}, cut = nearest();
    const double opening = distance(first_.at(cut.s).position, second_.at(cut.t).position);
    return opening > least_opening * accuracy_.weld() && stay_together(node) ? std::optional(node)
                                                                             : std::nullopt;
  }

  // Each end that is no node slides to where it is nearest to the other.
  Parameters nearest() const {
    Parameters at{before_.to, after_.from};
    if (!after_.starts_at_node()) at.t = slid(second_, at.t, first_.at(at.s).position);
    if (!before_.ends_at_node()) at.s = slid(first_, at.s, second_.at(at.t).position);
    return keeps_directions(at) ? at : Parameters{before_.to, after_.from};
  }

 private:
  // Beside a standstill, a step may lead further off.
  static double slid(const RationalCurve& curve, double t, Point toward) {
    const double next = slide_toward(curve, toward, t, 2);
    const auto apart = [&](double at) { return distance(curve.at(at).position, toward); };
    return apart(next) < apart(t) ? next : t;
  }

  bool keeps_directions(Parameters at) const {
    return before_.progress(before_.from, at.s) > 0 && after_.progress(at.t, after_.to) > 0;
  }

  bool is_reachable(Parameters at) const {
    if (!keeps_directions(at)) return false;
    const Point goal = first_.at(at.s).position;
    const bool is_wedge =
        before_.progress(before_.to, at.s) > 0 && after_.progress(at.t, after_.from) > 0;
    if (is_wedge && length(goal) > longest_tip * accuracy_.limit) return false;
    return stay_together(at);
  }

  // If they parted on the way there, an area would be gained or lost. Either may be the one that
  // leaves, as a cubic does round its own loop.
  bool stay_together(Parameters at) const {
    const auto is_beside = [&](const RationalCurve& curve, double t, Point p) {
      return distance(p, curve.at(slid(curve, t, p)).position) <= accuracy_.limit;
    };
    return ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
      const double s = std::lerp(before_.to, at.s, share), t = std::lerp(after_.from, at.t, share);
      return is_beside(second_, t, first_.at(s).position) &&
             is_beside(first_, s, second_.at(t).position);
    });
  }

  Accuracy accuracy_;
  const CurvePart &before_, &after_;
  Point origin_;
  RationalCurve first_, second_;
};

}  // namespace

std::optional<Parameters> crossing_near(const RationalCurve& first, const RationalCurve& second,
                                        Parameters at, double noise, int steps) {
  for (int step = 0; step <= steps; ++step) {
    const Jet p = first.at(at.s), q = second.at(at.t);
    const Point apart = q.position - p.position;
    if (length(apart) <= noise + 1e-14 * (magnitude(p.velocity) + magnitude(q.velocity))) return at;
    const double turn = cross(p.velocity, q.velocity);
    if (!std::isnormal(turn)) break;
    at = {std::clamp(at.s + cross(apart, q.velocity) / turn, 0.0, 1.0),
          std::clamp(at.t + cross(apart, p.velocity) / turn, 0.0, 1.0)};
  }
  return std::nullopt;
}

double snapped_to_node(double t) {
  constexpr double noise = 1e-11;
  return t < noise ? 0 : t > 1 - noise ? 1 : t;
}

const SourceCurve* shared_node(const Polygons& polygons, const CurvePart& before,
                               const CurvePart& after) {
  const SourceCurve& later = polygons.curves[after.is_forward ? after.curve : before.curve];
  const Index earlier = after.is_forward ? before.curve : after.curve;
  return before.is_forward == after.is_forward && later.previous == earlier ? &later : nullptr;
}

Meeting meet(const Polygons& polygons, CurvePart& before, CurvePart& after, bool keeps_cusps) {
  const Bezier &first = polygons.curves[before.curve].bezier,
               &second = polygons.curves[after.curve].bezier;
  if (before.ends_at_node() && after.starts_at_node()) {
    const Point node = before.is_forward ? first.end() : first.start();
    if (node == (after.is_forward ? second.start() : second.end())) return {node, node};
  }
  const CurveMeeting junction(polygons, before, after);
  auto crossing = junction.crossing();
  if (!crossing && keeps_cusps && shared_node(polygons, before, after) != nullptr)
    crossing = junction.cusp();
  const Parameters at = crossing ? *crossing : junction.nearest();
  before.to = snapped_to_node(at.s);
  after.from = snapped_to_node(at.t);
  const Point p = point_at(first, before.to), q = point_at(second, after.from);
  const double gap = distance(p, q), pull = polygons.accuracy.pull();
  if (gap > 2 * pull) return {p, q};
  if (gap > pull) return {midpoint(p, q), midpoint(p, q)};
  // A node keeps its bits at a crossing. Else a line rather stays, so that it keeps its direction.
  const bool goes_by_nodes = (first.degree == 1) == (second.degree == 1) ||
                             (crossing && (before.ends_at_node() || after.starts_at_node()));
  Point joint = (goes_by_nodes ? before.ends_at_node() : first.degree == 1) ? p : q;
  // A level or upright line stays exactly so.
  for (const Bezier* line : {&first, &second}) {
    if (!crossing || line->degree != 1 || before.ends_at_node() || after.starts_at_node()) continue;
    if (line->p[0].x == line->p[1].x) joint.x = line->p[0].x;
    if (line->p[0].y == line->p[1].y) joint.y = line->p[0].y;
  }
  return {joint, joint};
}

}  // namespace conify::regions
