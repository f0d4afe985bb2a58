#include "lambda/strokes/swells.hpp"

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The promise is 35%. The rest is for what lies between samples, and for rounding.
constexpr double most_growth = 1.29;
// In widest strokes: ink round a larger disc is an area, and no stroke.
constexpr double largest_radius = 1.5;

Line edge_of(const EdgePolyline& polyline, std::size_t edge, Point Vertex::*state) {
  return {polyline.vertices[edge].*state, polyline.vertices[edge + 1].*state};
}

bool is_shown(const EdgePolyline& polyline, std::size_t edge) {
  return polyline.vertices[edge].is_edge && polyline.vertices[edge + 1].is_edge;
}

// How far a point of the polyline has moved out of the ink.
double outward_move(const Ink& ink, const EdgePolyline& polyline, std::size_t edge, double t) {
  const Line old = edge_of(polyline, edge, &Vertex::old),
             now = edge_of(polyline, edge, &Vertex::now);
  return ink.side_of(polyline) *
         cross(lerp(now.a, now.b, t) - lerp(old.a, old.b, t), unit(now.b - now.a));
}

}  // namespace

Swells::Swells(Ink& ink)
    : ink_(ink), largest_(largest_radius * ink.widest()), sides_(ink.polylines.size()) {}

const std::vector<std::size_t>& Swells::near(std::size_t polyline) {
  std::vector<std::size_t>& found = sides_[polyline].near;
  if (!found.empty()) return found;
  // A bowl cannot swell ink that is many times as thick as it is large.
  constexpr double reach_in_sizes = 6;
  const Box& box = ink_.polylines[polyline].box;
  ink_.index.for_each_near(box, std::min(2 * largest_, reach_in_sizes * longer_side(box)),
                           [&](std::size_t other) { found.push_back(other); });
  return found;
}

// With the disc's centre at p + r n, it reaches a point q at r = |q - p|^2 / (2 n . (q - p)).
Swells::Disc Swells::disc_at(std::size_t polyline, std::size_t edge, Point Vertex::*state,
                             double largest) {
  const Line own = edge_of(ink_.polylines[polyline], edge, state);
  const Point p = midpoint(own.a, own.b);
  const Point n = ink_.side_of(ink_.polylines[polyline]) * perpendicular(unit(own.b - own.a));
  Disc disc{largest};
  for (const std::size_t k : near(polyline)) {
    const EdgePolyline& other = ink_.polylines[k];
    if (squared_gap(other.box, p + disc.radius * n) >= square(disc.radius)) continue;
    for (std::size_t i = 0; i + 1 < other.vertices.size(); ++i) {
      const Line far = edge_of(other, i, state);
      const Point along = far.b - far.a, q = far.a - p;
      // Only an edge that has its ink toward the disc stops it.
      const double height = ink_.side_of(other) * cross(q, along);
      if (height <= 0 || squared_distance(far, p + disc.radius * n) >= square(disc.radius) ||
          (k == polyline && i == edge))
        continue;
      const double slope = length(along) - ink_.side_of(other) * cross(along, n);
      const double t = slope > 0 ? nearest_parameter(far, p + height / slope * n) : 0;
      const Point touch = q + t * along;
      if (dot(n, touch) > 0 && length_squared(touch) < 2 * dot(n, touch) * disc.radius)
        disc = {length_squared(touch) / (2 * dot(n, touch)), k, {length_squared(touch), i, t}};
    }
  }
  return disc;
}

const std::vector<Swells::Disc>& Swells::old_discs(std::size_t polyline) {
  std::vector<Disc>& discs = sides_[polyline].discs;
  while (discs.size() + 1 < ink_.polylines[polyline].vertices.size())
    discs.push_back(disc_at(polyline, discs.size(), &Vertex::old, largest_));
  return discs;
}

double Swells::thickest() {
  if (thickest_) return *thickest_;
  double most = 0;
  for (std::size_t polyline = 0; polyline < sides_.size(); ++polyline)
    for (const Disc& disc : old_discs(polyline)) most = std::max(most, disc.radius);
  return thickest_.emplace(most);
}

void Swells::check() {
  for (std::size_t polyline = 0; polyline < sides_.size(); ++polyline) {
    const EdgePolyline& own = ink_.polylines[polyline];
    if (own.bowl == nullptr && !own.moves) continue;
    if (!ink_.changed[polyline] && ranges::none_of(near(polyline), [&](std::size_t other) {
          return bool{ink_.changed[other]};
        }))
      continue;
    for (std::size_t edge = 0; edge + 1 < own.vertices.size(); ++edge)
      if (is_shown(own, edge)) check_edge(polyline, edge);
  }
}

void Swells::check_edge(std::size_t polyline, std::size_t edge) {
  const EdgePolyline& own = ink_.polylines[polyline];
  const Disc old = old_discs(polyline)[edge];
  if (!old.other || !is_shown(ink_.polylines[*old.other], old.foot.edge)) return;
  // Lambda slides points along their curve, so the thickness is compared with that round about.
  const auto round_about = [&](std::size_t side, std::size_t at) {
    const std::vector<Disc>& discs = old_discs(side);
    return std::max({discs[at > 0 ? at - 1 : at].radius, discs[at].radius,
                     discs[std::min(at + 1, discs.size() - 1)].radius});
  };
  double was = std::max(round_about(polyline, edge), ink_.narrowest());
  constexpr double far_past = 2;
  const Disc now = disc_at(polyline, edge, &Vertex::now, far_past * most_growth * was);
  if (now.radius <= most_growth * was) return;
  const Disc& touching = now.other ? now : old;
  const std::size_t other = touching.other.value_or(polyline);
  const EdgePolyline& far = ink_.polylines[other];
  if (!is_shown(far, touching.foot.edge)) return;
  was = std::max(was, old_discs(other)[touching.foot.edge].radius);
  // Round a bend, it only has to stay as thin as the thickest place.
  if (square(detour(own, own.vertices[edge], far, touching.foot)) <=
      square(least_detour) * touching.foot.squared)
    was = thickest();
  if (now.radius <= most_growth * was) return;
  const std::size_t opposite = far.moves || own.moves ? other : *old.other;
  ink_.share_out({polyline, opposite},
                 {outward_move(ink_, own, edge, 0.5),
                  outward_move(ink_, far, touching.foot.edge, touching.foot.t)},
                 2 * (now.radius - most_growth * was), 2 * was);
}

}  // namespace CONIFY_NAMESPACE
