#include "lambda/strokes/pinches.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// From the first of these detours on, a wedge of ink is about to become a hairline. From the second
// on, it surely is a stroke.
constexpr double hairline_detour = 3.3, stroke_detour = 4.2;

}  // namespace

// Of two polylines that move, the one that reaches further finds the other. Those that cross from
// the start are parts of one piece of ink.
Pinches::Pinches(Ink& ink, double kept, bool guards_serifs)
    : ink_(ink), kept_(kept), guards_serifs_(guards_serifs) {
  const std::vector<EdgePolyline>& polylines = ink.polylines;
  std::vector<double> reaches(polylines.size());
  for (std::size_t i = 0; i < polylines.size(); ++i)
    reaches[i] = polylines[i].moves ? reach_of(polylines[i]) : -1;
  std::vector<std::array<std::size_t, 2>> near;
  for (std::size_t i = 0; i < polylines.size(); ++i) {
    if (reaches[i] < 0) continue;
    ink.index.for_each_near(polylines[i].box, reaches[i], [&](std::size_t k) {
      if (std::pair(reaches[k], k) < std::pair(reaches[i], i) &&
          (polylines[i].is_watched || polylines[k].is_watched))
        near.push_back({std::min(i, k), std::max(i, k)});
    });
  }
  for (const auto& sides : near)
    if (!ink.cross_at_first(sides[0], sides[1])) pairs_.push_back({sides});
}

void Pinches::check() {
  for (Pair& pair : pairs_)
    if (ink_.changed[pair.sides[0]] || ink_.changed[pair.sides[1]]) check(pair);
}

// How far from it a polyline can make a stroke too thin. Two bowls that each move by m narrow a gap
// too much only if they end up within 2 m kept / (1 - kept) of each other. A new hairline is about
// as wide as its bowl.
double Pinches::reach_of(const EdgePolyline& polyline) const {
  constexpr double reach_in_sizes = 4;
  double reach = reach_in_sizes * longer_side(polyline.box);
  for (const Vertex& vertex : polyline.vertices)
    reach = std::max(reach, 2 * kept_ / (1 - kept_) * distance(vertex.old, vertex.now));
  return std::min(kept_ * ink_.widest(), reach);
}

bool Pinches::has_ink_toward(const EdgePolyline& polyline, const NearestPoint& foot,
                             Point p) const {
  const Point from = polyline.vertices[foot.edge].old, to = polyline.vertices[foot.edge + 1].old;
  return cross(to - from, p - from) * ink_.side_of(polyline) > 0;
}

double Pinches::thinnest_stroke() {
  if (thinnest_) return *thinnest_;
  const double narrowest = ink_.narrowest();
  double least = ink_.widest();
  for (std::size_t i = 0; i < ink_.polylines.size(); ++i) {
    const EdgePolyline& own = ink_.polylines[i];
    const auto measure = [&](std::size_t k) {
      const EdgePolyline& other = ink_.polylines[k];
      if (squared_gap(own.box, other.box) > square(kept_ * ink_.widest())) return;
      for (const Vertex& vertex : own.vertices) {
        if (squared_gap(other.box, vertex.old) >= square(least)) continue;
        const NearestPoint foot = nearest_on(other, &Vertex::old, vertex.old);
        if (foot.squared < square(least) && foot.squared > square(narrowest) &&
            has_ink_toward(other, foot, vertex.old) &&
            square(detour(own, vertex, other, foot)) > square(stroke_detour) * foot.squared &&
            !ink_.cross_at_first(i, k))
          least = std::sqrt(foot.squared);
      }
    };
    ink_.index.for_each_across(
        own, narrowest, [&] { return least; }, stroke_detour, measure);
  }
  return thinnest_.emplace(least);
}

double Pinches::width_at(Pair& pair, int side, std::size_t vertex) const {
  const EdgePolyline &own = ink_.polylines[pair.sides[side]],
                     &other = ink_.polylines[pair.sides[1 - side]];
  std::vector<double>& widths = pair.widths[side];
  if (widths.empty()) widths.assign(own.vertices.size(), -1);
  if (widths[vertex] < 0)
    widths[vertex] = std::sqrt(nearest_on(other, &Vertex::old, own.vertices[vertex].old).squared);
  return widths[vertex];
}

void Pinches::check(Pair& pair) {
  const EdgePolyline &first = ink_.polylines[pair.sides[0]],
                     &second = ink_.polylines[pair.sides[1]];
  if (!first.moves && !second.moves) return;
  for (const int side : {0, 1})
    for (std::size_t i = 0; i < ink_.polylines[pair.sides[side]].vertices.size(); ++i)
      check_vertex(pair, side, i);
  // A hairline can be crossed between two vertices.
  if (squared_gap(first.box, second.box) > 0) return;
  if (const auto at = crossing(first, second, &Vertex::now)) {
    const Vertex &a = first.vertices[at->first], &b = second.vertices[at->second];
    if (a.is_edge && b.is_edge)
      for (const std::size_t each : pair.sides) ink_.request_step(each, largest_step);
  }
}

void Pinches::check_vertex(Pair& pair, int side, std::size_t index) {
  const EdgePolyline &own = ink_.polylines[pair.sides[side]],
                     &other = ink_.polylines[pair.sides[1 - side]];
  const Vertex& vertex = own.vertices[index];
  const double reach = square(kept_ * ink_.widest());
  if (!vertex.is_edge || squared_gap(other.box, vertex.now) >= reach) return;
  const NearestPoint foot = nearest_on(other, &Vertex::now, vertex.now);
  const Vertex &from = other.vertices[foot.edge], &to = other.vertices[foot.edge + 1];
  if (foot.squared >= reach || !(foot.t < 0.5 ? from : to).is_edge) return;
  const double apart = detour(own, vertex, other, foot);
  if (square(apart) <= square(least_detour) * foot.squared) return;
  const double width = std::min(width_at(pair, side, index),
                                std::lerp(width_at(pair, 1 - side, foot.edge),
                                          width_at(pair, 1 - side, foot.edge + 1), foot.t));
  if (width < ink_.narrowest()) return;
  // A short wedge, such as a bracketed serif, must not be drawn out into a new hairline.
  const bool is_new_hairline =
      guards_serifs_ && square(apart) > square(hairline_detour) * foot.squared &&
      has_ink_toward(other, foot, vertex.old) && foot.squared < square(kept_ * thinnest_stroke());
  if (foot.squared >= square(kept_ * width) && !is_new_hairline) return;
  // No factor helps where it is that thin from the start.
  if (is_new_hairline && width < kept_ * thinnest_stroke() && apart > hairline_detour * width &&
      foot.squared >= square(kept_ * width))
    for (const std::size_t each : pair.sides)
      if (ink_.polylines[each].moves) ink_.steps[each] = 1;
  const Point old_foot = lerp(from.old, to.old, foot.t), new_foot = lerp(from.now, to.now, foot.t);
  const Point toward = unit(new_foot - vertex.now);
  ink_.share_out({pair.sides[side], pair.sides[1 - side]},
                 {dot(vertex.now - vertex.old, toward), dot(old_foot - new_foot, toward)},
                 is_new_hairline ? infinity : kept_ * width - std::sqrt(foot.squared), width);
}

}  // namespace CONIFY_NAMESPACE
