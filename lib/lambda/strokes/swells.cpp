#include "lambda/strokes/swells.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Ink that holds a disc of a larger radius, in widths of the widest stroke, is an area. It may
// swell.
constexpr double largest_radius = 1.5;

// Discs touch each vertex but the ends.
constexpr std::size_t vertex_of(std::size_t sample) { return sample + 1; }

Line edge_of(const EdgePolyline& polyline, std::size_t edge, Point Vertex::*state) {
  return {polyline.vertices[edge].*state, polyline.vertices[edge + 1].*state};
}

bool is_shown(const EdgePolyline& polyline, std::size_t edge) {
  return polyline.vertices[edge].is_edge && polyline.vertices[edge + 1].is_edge;
}

// How far a point of the polyline has moved out of the ink.
double outward_move(const GuardedInk& ink, const EdgePolyline& polyline, std::size_t edge,
                    double t) {
  const Line old = edge_of(polyline, edge, &Vertex::old),
             now = edge_of(polyline, edge, &Vertex::now);
  return ink.side_of(polyline) *
         cross(lerp(now.a, now.b, t) - lerp(old.a, old.b, t), unit(now.b - now.a));
}

}  // namespace

Swells::Swells(GuardedInk& ink, double most_growth)
    : ink_(ink),
      most_growth_(most_growth),
      largest_(largest_radius * ink.widest()),
      sides_(ink.polylines.size()) {}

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

// With its centre at p + r n, a disc reaches a point q at r = |q - p|^2 / (2 n . (q - p)).
void Swells::shrink(Disc& disc, std::size_t polyline, Point Vertex::*state) const {
  const EdgePolyline& other = ink_.polylines[polyline];
  const double side = ink_.side_of(other);
  const Point p = disc.touch, n = disc.inward;
  if (squared_gap(other.box, p + disc.radius * n) >= square(disc.radius)) return;
  std::size_t first = other.vertices.size();
  double ahead = 0, squared = 1;
  for (std::size_t i = 0; i < other.vertices.size(); ++i) {
    const Point q = other.vertices[i].*state - p;
    if (dot(n, q) * squared <= ahead * length_squared(q)) continue;
    first = i;
    ahead = dot(n, q);
    squared = length_squared(q);
  }
  // It touches one of the two edges at the vertex that it would reach first.
  for (std::size_t edge = first > 0 ? first - 1 : 0;
       ahead > 0 && edge <= first && edge + 1 < other.vertices.size(); ++edge) {
    const Line far = edge_of(other, edge, state);
    const Point along = far.b - far.a;
    const double height = side * cross(far.a - p, along),
                 slope = length(along) - side * cross(along, n);
    // Only an edge that has its ink toward the disc stops it.
    if (!(height > 0 && slope > 0)) continue;
    const double t = nearest_parameter(far, p + height / slope * n);
    const Point q = far.a + t * along - p;
    if (length_squared(q) < 2 * dot(n, q) * disc.radius)
      disc = {p, n, length_squared(q) / (2 * dot(n, q)), polyline, {length_squared(q), edge, t}};
  }
}

// It tries the polyline that is `likely` to stop it first, and gives up at a radius that is
// `enough`.
Swells::Disc Swells::disc_at(std::size_t polyline, std::size_t sample, Point Vertex::*state,
                             std::optional<std::size_t> likely, double enough) {
  const EdgePolyline& own = ink_.polylines[polyline];
  const Vertex* at = &own.vertices[vertex_of(sample)];
  Disc disc{at->*state, ink_.side_of(own) * perpendicular(unit(at[1].*state - at[-1].*state)),
            largest_};
  if (likely) shrink(disc, *likely, state);
  for (const std::size_t other : near(polyline)) {
    if (disc.radius <= enough) break;
    if (other != polyline && other != likely) shrink(disc, other, state);
  }
  return disc;
}

const std::vector<Swells::Disc>& Swells::old_discs(std::size_t polyline) {
  std::vector<Disc>& discs = sides_[polyline].discs;
  const std::size_t count = ink_.polylines[polyline].vertices.size() - 2;
  discs.reserve(count);
  while (discs.size() < count)
    discs.push_back(disc_at(polyline, discs.size(), &Vertex::old,
                            discs.empty() ? std::nullopt : discs.back().other, 0));
  return discs;
}

// Of the last sample, if there is no such one.
double Swells::old_radius(std::size_t polyline, std::size_t sample) {
  const std::vector<Disc>& discs = old_discs(polyline);
  return discs.empty() ? 0 : discs[std::min(sample, discs.size() - 1)].radius;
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
    if (!ink_.polylines[polyline].may_move()) continue;
    const std::vector<Disc>& discs = old_discs(polyline);
    for (std::size_t sample = 0; sample < discs.size(); ++sample) {
      const std::optional<std::size_t> other = discs[sample].other;
      if (other && (ink_.changed[polyline] || ink_.changed[*other]) &&
          is_swollen({polyline, sample, *other}))
        failed_.push_back({polyline, sample, *other});
    }
  }
}

void Swells::check_failed() {
  std::erase_if(failed_, [&](const Swell& place) { return !is_swollen(place); });
}

bool Swells::is_swollen(const Swell& place) {
  const auto [polyline, sample, old_other] = place;
  const EdgePolyline& own = ink_.polylines[polyline];
  const Vertex& vertex = own.vertices[vertex_of(sample)];
  const Disc old = old_discs(polyline)[sample];
  if (!own.is_watched && !ink_.polylines[old_other].is_watched) return false;
  // Lambda slides points along their curve, so the samples beside it count too.
  double was = std::max({old_radius(polyline, sample > 0 ? sample - 1 : 0), old.radius,
                         old_radius(polyline, sample + 1), ink_.narrowest()});
  if (own.furthest_move + ink_.polylines[old_other].furthest_move < most_growth_ * was - old.radius)
    return false;
  const Disc now = disc_at(polyline, sample, &Vertex::now, old_other, most_growth_ * was);
  if (now.radius <= most_growth_ * was) return false;
  const std::size_t other = now.other.value_or(old_other);
  const NearestPoint& foot = now.other ? now.foot : old.foot;
  const EdgePolyline& far = ink_.polylines[other];
  for (const std::size_t each : {polyline, old_other, other}) ink_.mark_hidden(each);
  if (!vertex.is_edge || !is_shown(ink_.polylines[old_other], old.foot.edge) ||
      !is_shown(far, foot.edge))
    return false;
  const std::size_t nearest_vertex = foot.t < 0.5 ? foot.edge : foot.edge + 1;
  was = std::max(was, old_radius(other, std::max<std::size_t>(nearest_vertex, 1) - 1));
  // Round a bend, it only has to stay as thin as the thickest place.
  constexpr double bend_detour = 2, stroke_detour = 3.5;
  const double as_stroke =
      ramp(detour(own, vertex, far, foot) / std::sqrt(foot.squared), bend_detour, stroke_detour);
  if (as_stroke < 1) was = std::lerp(thickest(), was, as_stroke);
  if (now.radius <= most_growth_ * was) return false;
  ink_.share_out(
      {polyline, other},
      {dot(vertex.old - vertex.now, now.inward), outward_move(ink_, far, foot.edge, foot.t)},
      2 * (now.radius - most_growth_ * was), 2 * was);
  return true;
}

}  // namespace CONIFY_NAMESPACE
