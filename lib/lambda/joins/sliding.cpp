// A junction keeps its offset from each guide. With one guide it has one more freedom, which it
// spends on keeping a line's direction, else a curve's tangent, else its direction from the centre.
#include "lambda/joins/sliding.hpp"

#include "lambda/joins/carriers.hpp"
#include "lambda/joins/fillets.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// A guide that has moved by less than this share of the contact distance counts as still, so that
// what lies on it keeps its bits.
constexpr double least_move = 0.01;
// The longest slide, in lengths of the guide. The end of a curve also slides at most the second
// times as far as it must. A crossing that lies further away is of two nearly parallel curves.
constexpr double longest_slide = 0.75, longest_detour = 3;

// The second thing that a junction keeps to: a guide, or else the line through it.
struct Rail {
  Point heading;
  std::optional<Guide> guide{};
  double longest = infinity;
};

// Newton's method on the two distances.
std::optional<Point> crossing_move(const Figure& figure, const Guide& guide, const Rail& rail,
                                   Point move) {
  constexpr int most_steps = 16;
  constexpr double least_sine = 1e-3, settled = 1e-9;
  const auto gap_to = [&](const Guide& each) {
    const Foot foot = foot_on_guide(figure, each.edge, each.foot + move);
    return std::pair(foot.heading, foot.position - each.foot - move);
  };
  const double size = rough_length(figure.edges[guide.edge].old);
  for (int i = 0; i < most_steps; ++i) {
    const auto [u, to_first] = gap_to(guide);
    const auto [v, to_second] = rail.guide ? gap_to(*rail.guide) : std::pair(rail.heading, -move);
    if (std::abs(cross(u, v)) < least_sine) break;
    const Point step = (cross(u, to_first) * v - cross(v, to_second) * u) / cross(u, v);
    move = move + step;
    if (length(step) > settled * size) continue;
    const bool has_run_off =
        length(to_first) > figure.touch || (rail.guide && length(to_second) > figure.touch);
    if (has_run_off || length(move) > std::min(rail.longest, longest_slide * size)) break;
    return move;
  }
  return std::nullopt;
}

// On an ellipse that is away from the centre, and elsewhere along the normal.
Point plain_move(const Figure& figure, const Guide& guide) {
  const Edge& edge = figure.edges[guide.edge];
  const Point nearest = foot_on_guide(figure, guide.edge, guide.foot).position - guide.foot;
  const Point outward = figure.path_of(guide.edge).is_ellipse && edge.bowl
                            ? unit(guide.foot - (edge.bowl->a + edge.bowl->c - edge.bowl->b))
                            : perpendicular(guide.heading);
  return crossing_move(figure, guide, {outward}, nearest).value_or(nearest);
}

// A line that touches the guide has to touch it again, where that heads the same way.
std::optional<Point> tangent_move(const Figure& figure, const Guide& guide) {
  const Curves& curves = figure.edges[guide.edge].now;
  const Point normal = perpendicular(guide.heading);
  for (const Bezier& curve : curves) {
    for (const double t : extremes(curve, normal)) return point_at(curve, t) - guide.foot;
    if (&curve != &curves.back() && std::abs(dot(unit(end_tangent(curve)), normal)) < 1e-3)
      return curve.end() - guide.foot;
  }
  return std::nullopt;
}

// What lies beyond a cap or fillet that starts at this end.
std::optional<Rail> rail_beyond(const Figure& figure, EdgeEnd end, double room) {
  for (std::optional<EdgeEnd> at = end; at; at = smooth_neighbour(figure, at->opposite())) {
    const Edge& edge = figure.edges[at->edge];
    if (edge.is_line()) return Rail{heading_at(figure, *at)};
    if (edge.is_carried()) {
      const EdgeId carrier = (at->is_last ? edge.parts.back() : edge.parts.front()).carrier;
      const Foot foot = nearest_foot(figure.edges[carrier].old, position_of(figure, *at));
      return Rail{foot.heading, Guide{carrier, foot.position, foot.heading}};
    }
    room -= rough_length(edge.old);
    if (!(room > 0)) break;
  }
  return std::nullopt;
}

// From the most binding to the least. Lines that disagree bind nothing, so that a symmetric corner
// stays so.
std::vector<Rail> rails_of(const Figure& figure, const Junction& junction, const Guide& first,
                           double plain) {
  std::vector<Rail> rails, lines, beyond_fillets, curves;
  for (const Guide& guide : junction.guides)
    if (&guide != &first) rails.push_back({guide.heading, guide});
  const double room = longest_fillet * rough_length(figure.edges[first.edge].old);
  for (const EdgeEnd end : junction.ends) {
    const Edge& edge = figure.edges[end.edge];
    const Point heading = heading_at(figure, end);
    if (edge.is_line()) {
      lines.push_back({heading});
    } else if (!edge.is_carried()) {
      if (const auto rail = rail_beyond(figure, end, room)) beyond_fillets.push_back(*rail);
      curves.push_back({heading, std::nullopt, longest_detour * plain});
    }
  }
  for (const std::vector<Rail>* kind : {&lines, &beyond_fillets, &curves})
    if (!kind->empty() && ranges::all_of(*kind, [&](const Rail& rail) {
          return are_parallel(rail.heading, kind->front().heading);
        }))
      rails.push_back(kind->front());
  return rails;
}

}  // namespace

Foot foot_on_guide(const Figure& figure, EdgeId guide, Point p) {
  const Curves& curves = figure.edges[guide].now;
  Foot best = nearest_foot(curves, p);
  for (const bool is_after : {false, true}) {
    if (best.position != (is_after ? end_of(curves) : start_of(curves))) continue;
    const EdgeId next = continuation(figure, guide, is_after);
    const Foot foot = next != none ? nearest_foot(figure.edges[next].now, p) : Foot();
    if (foot.distance < best.distance) best = foot;
  }
  return best;
}

std::optional<Slide> slide_of(const Figure& figure, const Junction& junction) {
  const auto first = ranges::find_if(junction.guides, [&](const Guide& guide) {
    return foot_on_guide(figure, guide.edge, guide.foot).distance > least_move * figure.touch;
  });
  if (first == junction.guides.end() || junction.is_fixed) return std::nullopt;
  const Point plain = plain_move(figure, *first);
  // Nearly parallel guides, such as the two sides of a ring, cross anywhere or nowhere.
  constexpr double least_guide_sine = 0.25;
  for (const Rail& rail : rails_of(figure, junction, *first, length(plain))) {
    if (are_parallel(rail.heading, first->heading) ||
        (rail.guide && std::abs(cross(rail.heading, first->heading)) < least_guide_sine))
      continue;
    if (const auto move = crossing_move(figure, *first, rail, plain))
      return Slide{*move, {first->edge, rail.guide ? rail.guide->edge : none}};
  }
  const bool has_tangent_line = ranges::any_of(junction.ends, [&](EdgeEnd end) {
    return figure.edges[end.edge].is_line() &&
           are_parallel(heading_at(figure, end), first->heading);
  });
  const auto tangent = has_tangent_line ? tangent_move(figure, *first) : std::nullopt;
  return Slide{tangent.value_or(plain), {first->edge, none}};
}

}  // namespace conify::joins
