// Each part follows its curve as far as that stays on the border. Where two curves share a stretch,
// the change from one to the other is at a node, or where they are nearest.
#include "regions/parts.hpp"

#include "fit/targets.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// In weld radii. An end that is this near to a node goes there; and welding may have swallowed
// this much of a curve.
constexpr double node_reach = 1.5, longest_swallowed = 4;

// An edge on a border.
struct Track {
  const GridEdge* edge;
  bool is_forward;
};

class Coverer {
 public:
  Coverer(const Polygons& polygons, const Arrangement& arrangement, Loop loop)
      : polygons_(polygons),
        arrangement_(arrangement),
        weld_(polygons.accuracy.weld()),
        loop_(std::move(loop)) {}

  std::vector<CurvePart> run() && {
    std::rotate(loop_.begin(), loop_.begin() + first_change(), loop_.end());
    std::vector<Stretch> stretches;
    for (Index at = 0; at < loop_.size(); at = stretches.back().end) {
      Stretch next = longest_from(at);
      if (at > 0) choose_change(stretches.back(), next);
      stretches.push_back(next);
    }
    std::vector<CurvePart> parts;
    parts.reserve(stretches.size());
    for (const Stretch& stretch : stretches)
      parts.push_back({stretch.first.edge->curve, stretch.first.is_forward,
                       start_of(stretch.first, stretch.begin), end_of(stretch.last, stretch.end)});
    return parts;
  }

 private:
  // The borders [begin, end), along one curve.
  struct Stretch {
    Index begin, end;
    Track first, last;
  };

  Index size() const { return static_cast<Index>(loop_.size()); }
  const Bezier& bezier_of(Track track) const { return polygons_.curves[track.edge->curve].bezier; }
  std::span<const Index> edges_on(Index border) const {
    return arrangement_.members_of(*loop_[border].bundle);
  }
  Track track_on(Index border, Index edge) const {
    return {&arrangement_.edges[edge], arrangement_.edges[edge].a == loop_[border].a};
  }

  // The track on the border that goes on from this one, on a border beside it.
  std::optional<Track> sequel(Track track, Index border) const {
    for (const Index edge : edges_on(border)) {
      const Track next = track_on(border, edge);
      if (next.edge->curve != track.edge->curve || next.is_forward != track.is_forward) continue;
      const double low = std::min(next.edge->to, track.edge->to),
                   high = std::max(next.edge->from, track.edge->from);
      if (high <= low ||
          polygon_length(part_between(bezier_of(track), low, high)) <= longest_swallowed * weld_)
        return next;
    }
    return std::nullopt;
  }

  Stretch longest_from(Index begin) const {
    Stretch best{begin, begin, {}, {}};
    for (const Index edge : edges_on(begin)) {
      Stretch stretch{begin, begin + 1, track_on(begin, edge), track_on(begin, edge)};
      for (; stretch.end < size(); ++stretch.end) {
        const auto next = sequel(stretch.last, stretch.end);
        if (!next) break;
        stretch.last = *next;
      }
      if (stretch.end > best.end) best = stretch;
    }
    return best;
  }

  // A vertex that no curve runs through; or else one where the longest part has to end.
  Index first_change() const {
    for (Index border = 0, before = size() - 1; border < size(); before = border++) {
      const auto goes_on = [&](Index edge) { return sequel(track_on(before, edge), border); };
      if (ranges::none_of(edges_on(before), [&](Index edge) { return goes_on(edge).has_value(); }))
        return border;
    }
    return longest_from(0).end % size();
  }

  double parameter_near_node(Track track, Index border, bool is_end_node) const {
    const Bezier& bezier = bezier_of(track);
    const Point vertex = polygons_.grid.position(loop_[border % size()].a);
    const double node = is_end_node ? 1 : 0;
    const bool is_near =
        distance(vertex, is_end_node ? bezier.end() : bezier.start()) <= node_reach * weld_;
    if (is_near && (is_end_node ? track.edge->to : track.edge->from) == node) return node;
    const double t = parameter_across(polygons_, *track.edge, vertex);
    return is_near && polygon_length(part_between(bezier, t, node)) <= longest_swallowed * weld_
               ? node
               : t;
  }
  double start_of(Track track, Index border) const {
    return parameter_near_node(track, border, !track.is_forward);
  }
  double end_of(Track track, Index border) const {
    return parameter_near_node(track, border, track.is_forward);
  }

  struct CurveChange {
    Index border;
    Track ending, starting;
  };

  double cost_of(const CurveChange& change) const {
    const double s = end_of(change.ending, change.border),
                 t = start_of(change.starting, change.border);
    const auto gain = [&](double at) { return at == 0 || at == 1 ? weld_ : 0; };
    return distance(point_at(bezier_of(change.ending), s),
                    point_at(bezier_of(change.starting), t)) -
           gain(s) - gain(t);
  }

  void choose_change(Stretch& before, Stretch& after) const {
    if (!sequel(after.first, after.begin - 1)) return;
    std::vector<CurveChange> changes{{after.begin, before.last, after.first}};
    for (Index at = after.begin - 1; at > before.begin; --at) {
      const auto ending = sequel(changes.back().ending, at - 1),
                 starting = sequel(changes.back().starting, at);
      if (!ending || !starting) break;
      changes.push_back({at, *ending, *starting});
    }
    CurveChange best = changes.front();
    for (const CurveChange& other : {changes.back(), changes[changes.size() / 2]})
      if (cost_of(other) < cost_of(best)) best = other;
    before.end = best.border;
    before.last = best.ending;
    after.begin = best.border;
    after.first = best.starting;
  }

  const Polygons& polygons_;
  const Arrangement& arrangement_;
  double weld_;
  Loop loop_;
};

}  // namespace

// It is found by false position, and by halving where the parameter runs unevenly.
double parameter_across(const Polygons& polygons, const GridEdge& edge, Point vertex) {
  const Bezier& bezier = polygons.curves[edge.curve].bezier;
  if (bezier.degree == 1) return nearest_parameter(Line{bezier.start(), bezier.end()}, vertex);
  const RationalCurve curve(bezier, vertex);
  double low = edge.from, high = edge.to;
  const Point start = curve.at(low).position, end = curve.at(high).position;
  const Point axis = unit(end - start);
  double behind = -dot(start, axis), ahead = dot(end, axis);
  if (behind <= 0 || ahead <= 0) return behind <= 0 ? low : high;
  constexpr int most_steps = 120;
  for (int step = 0;; ++step) {
    const double t = std::lerp(low, high, step % 2 == 0 ? behind / (behind + ahead) : 0.5);
    const double along = dot(curve.at(t).position, axis);
    if (std::abs(along) <= polygons.accuracy.grid_step() || step == most_steps) return t;
    (along < 0 ? low : high) = t;
    (along < 0 ? behind : ahead) = std::abs(along);
  }
}

std::vector<CurvePart> covering_parts(const Polygons& polygons, const Arrangement& arrangement,
                                      Loop loop) {
  return Coverer(polygons, arrangement, std::move(loop)).run();
}

}  // namespace conify::regions
