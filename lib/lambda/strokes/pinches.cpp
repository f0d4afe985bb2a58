#include "lambda/strokes/pinches.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// From this detour on, a wedge of ink is about to become a hairline.
constexpr double hairline_detour = 3.3;
// From the first of these to the second, it counts more and more as a stroke.
constexpr double fading_detour = 3.6, stroke_detour = 4.6;
// The share of its width that a wedge keeps, where it is thinner than any stroke. It has none to
// spare, and the 2% only keep noise from failing it.
constexpr double kept_wedge = 0.98;

}  // namespace

// Of two polylines that move, the one that reaches further finds the other. Those that cross from
// the start are parts of one piece of ink.
Pinches::Pinches(GuardedInk& ink, double kept, Strictness places)
    : ink_(ink), kept_(kept), places_(places) {
  const std::vector<EdgePolyline>& polylines = ink.polylines;
  std::vector<double> reaches(polylines.size());
  for (std::size_t i = 0; i < polylines.size(); ++i)
    reaches[i] = polylines[i].may_move() ? reach_of(polylines[i]) : -1;
  std::vector<std::array<std::size_t, 2>> near;
  for (std::size_t i = 0; i < polylines.size(); ++i) {
    if (reaches[i] < 0) continue;
    ink.index.for_each_near(polylines[i].box, reaches[i], [&](std::size_t k) {
      if (std::pair(reaches[k], k) < std::pair(reaches[i], i) &&
          (polylines[i].is_watched || polylines[k].is_watched))
        near.push_back({std::min(i, k), std::max(i, k)});
    });
  }
  std::erase_if(near, [&](const auto& sides) {
    return is_round_a_bend({sides}) || ink.cross_at_first(sides[0], sides[1]);
  });
  // A heap runs out of budget here, before its pairs have taken their memory.
  for (const auto& sides : near)
    for (const std::size_t side : sides) ink.mark_hidden(side);
  pairs_.reserve(near.size());
  for (const auto& sides : near) pairs_.push_back({sides});
}

// Then no factor brings them near enough to be the two sides of a stroke.
bool Pinches::is_round_a_bend(const Pair& pair) const {
  constexpr double harmless_detour = 1.5;
  const EdgePolyline &first = ink_.polylines[pair.sides[0]],
                     &second = ink_.polylines[pair.sides[1]];
  if (first.contour != second.contour) return false;
  const auto is_harmless = [&](const Vertex& a, const Vertex& b) {
    const double apart = std::abs(a.along - b.along);
    return square(std::min(apart, first.contour_length - apart)) <=
           square(harmless_detour) * length_squared(a.old - b.old) +
               1e-9 * square(ink_.narrowest());
  };
  const auto samples = [](const EdgePolyline& polyline) {
    const std::vector<Vertex>& all = polyline.vertices;
    return std::array{&all.front(), &all[all.size() / 2], &all.back()};
  };
  for (const Vertex* a : samples(first))
    for (const Vertex* b : samples(second))
      if (!is_harmless(*a, *b)) return false;
  return true;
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
  constexpr double most_move = 0.35;  // of its box, at any factor
  reach = std::max(reach, 2 * kept_ / (1 - kept_) * most_move * longer_side(polyline.box));
  return std::min(kept_ * ink_.widest(), reach);
}

bool Pinches::has_ink_toward(const EdgePolyline& polyline, const NearestPoint& foot,
                             Point p) const {
  const Point from = polyline.vertices[foot.edge].old, to = polyline.vertices[foot.edge + 1].old;
  return cross(to - from, p - from) * ink_.side_of(polyline) > 0;
}

// A gap has no ink toward it on either side.
bool Pinches::is_left_out(const Pair& pair, int side, std::size_t vertex) const {
  if (places_ != Strictness::gaps) return false;
  const EdgePolyline &own = ink_.polylines[pair.sides[side]],
                     &other = ink_.polylines[pair.sides[1 - side]];
  const Point p = own.vertices[vertex].old;
  const NearestPoint foot = nearest_on(other, &Vertex::old, p);
  const Point q = lerp(other.vertices[foot.edge].old, other.vertices[foot.edge + 1].old, foot.t);
  return has_ink_toward(other, foot, p) || has_ink_toward(own, nearest_on(own, &Vertex::old, q), q);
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
        if (foot.squared >= square(least) || foot.squared <= square(narrowest) ||
            !has_ink_toward(other, foot, vertex.old))
          continue;
        const double width = std::sqrt(foot.squared);
        const double counts =
            ramp(detour(own, vertex, other, foot) / width, fading_detour, stroke_detour);
        if (width < counts * least && !ink_.cross_at_first(i, k)) least = width / counts;
      }
    };
    ink_.index.for_each_across(
        own, narrowest, [&] { return least; }, fading_detour, measure);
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
  // Two that move by m together narrow a place too much only if it ends up within m kept / (1 -
  // kept).
  const double by_moves = kept_ / (1 - kept_) * (first.furthest_move + second.furthest_move);
  double reach = kept_ * ink_.widest();
  if (by_moves < reach)
    reach = std::max(by_moves, places_ == Strictness::serifs ? kept_ * thinnest_stroke() : 0);
  if (squared_gap(first.box_now, second.box_now) >= square(reach)) return;
  for (const int side : {0, 1}) {
    const EdgePolyline &own = side == 0 ? first : second, &other = side == 0 ? second : first;
    for (std::size_t i = 0; i < own.vertices.size(); ++i)
      if (own.vertices[i].is_edge &&
          squared_gap(other.box_now, own.vertices[i].now) < square(reach) &&
          is_pinched(pair, side, i))
        failed_.push_back({&pair, side, i});
  }
  if (is_crossed(pair)) crossed_.push_back(&pair);
}

void Pinches::check_failed() {
  std::erase_if(failed_, [&](const Pinch& place) {
    return !is_pinched(*place.pair, place.side, place.vertex);
  });
  std::erase_if(crossed_, [&](Pair* pair) { return !is_crossed(*pair); });
}

// Polylines that cross are not compared. So that the result does not jump when a crossing passes
// from one polyline to the next, the gap beside a crossing counts less the narrower it is.
double Pinches::weight_of_gap(Pair& pair) {
  if (pair.gap_weight) return *pair.gap_weight;
  double gap = infinity;
  bool is_beside_crossing = false;
  for (const int side : {0, 1}) {
    for (const std::size_t next : ink_.neighbours_of(pair.sides[side]))
      is_beside_crossing = is_beside_crossing || (next != pair.sides[1 - side] &&
                                                  ink_.cross_at_first(next, pair.sides[1 - side]));
    for (std::size_t i = 0; i < ink_.polylines[pair.sides[side]].vertices.size(); ++i)
      gap = std::min(gap, width_at(pair, side, i));
  }
  constexpr double full_gap = 0.3;  // of the widest stroke
  return pair.gap_weight.emplace(is_beside_crossing ? ramp(gap, 0, full_gap * ink_.widest()) : 1);
}

// A hairline can be crossed between two vertices.
bool Pinches::is_crossed(Pair& pair) {
  const EdgePolyline &first = ink_.polylines[pair.sides[0]],
                     &second = ink_.polylines[pair.sides[1]];
  if (squared_gap(first.box_now, second.box_now) > 0) return false;
  const auto at = crossing(first, second, &Vertex::now);
  if (!at || !first.vertices[at->first].is_edge || !second.vertices[at->second].is_edge ||
      is_left_out(pair, 0, at->first))
    return false;
  const NearestPoint foot = nearest_on(second, &Vertex::old, first.vertices[at->first].old);
  if (!has_ink_toward(second, foot, first.vertices[at->first].old) && weight_of_gap(pair) < 1)
    return false;
  for (const std::size_t each : pair.sides) ink_.request_step(each, smallest_step);
  return true;
}

bool Pinches::is_pinched(Pair& pair, int side, std::size_t index) {
  const EdgePolyline &own = ink_.polylines[pair.sides[side]],
                     &other = ink_.polylines[pair.sides[1 - side]];
  const Vertex& vertex = own.vertices[index];
  const NearestPoint foot = nearest_on(other, &Vertex::now, vertex.now);
  const Vertex &from = other.vertices[foot.edge], &to = other.vertices[foot.edge + 1];
  if (foot.squared >= square(kept_ * ink_.widest()) || !(foot.t < 0.5 ? from : to).is_edge)
    return false;
  const double apart = detour(own, vertex, other, foot);
  if (square(apart) <= square(least_detour) * foot.squared) return false;
  const double width = std::min(width_at(pair, side, index),
                                std::lerp(width_at(pair, 1 - side, foot.edge),
                                          width_at(pair, 1 - side, foot.edge + 1), foot.t));
  if (width < ink_.narrowest()) return false;
  // Either more width or a smaller detour would do, so that the limit moves without jumps.
  const double now = std::sqrt(foot.squared);
  double needed = std::min(kept_ * width, apart / least_detour);
  // A short wedge, such as a bracketed serif, must not be drawn out into a new hairline.
  const double as_wedge = std::min(kept_wedge * width, apart / hairline_detour);
  if (places_ == Strictness::serifs && as_wedge > std::max(now, needed) &&
      has_ink_toward(other, foot, vertex.old))
    needed = std::max(needed, std::min(as_wedge, kept_ * thinnest_stroke()));
  if (now < needed && !has_ink_toward(other, foot, vertex.old)) needed *= weight_of_gap(pair);
  if (now >= needed || is_left_out(pair, side, index)) return false;
  const Point old_foot = lerp(from.old, to.old, foot.t), new_foot = lerp(from.now, to.now, foot.t);
  const Point toward = unit(new_foot - vertex.now);
  ink_.share_out({pair.sides[side], pair.sides[1 - side]},
                 {dot(vertex.now - vertex.old, toward), dot(old_foot - new_foot, toward)},
                 needed - now, width);
  return true;
}

}  // namespace CONIFY_NAMESPACE
