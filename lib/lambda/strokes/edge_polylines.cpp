#include "lambda/strokes/edge_polylines.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Enough that the polyline strays by 1% of a bowl's size, at factors up to 4.
constexpr int steps_in_a_bowl = 8, steps_in_a_line = 4;
// A bowl of more pieces has only about this many vertices, as each is compared with each of
// another.
constexpr std::size_t most_vertices = 32;
// Nearer to its apex, a vertex would fly off at a factor of 0.
constexpr double highest_vertex = 0.999;
// A contour counts as closed if its gap is less than this share of its length. Such a gap comes
// from rounding, and its two ends are no two sides of a stroke.
constexpr double widest_gap = 1e-3;

EdgePolyline polyline_of(std::span<const ConvexPiece> pieces, const Bowl* bowl, double& along) {
  EdgePolyline polyline{.vertices = {}, .bowl = bowl, .furthest_move = 0};
  polyline.vertices.reserve(steps_in_a_bowl + std::min(pieces.size(), most_vertices) + 1);
  const auto add = [&](Point p) {
    if (!polyline.vertices.empty()) along += distance(polyline.vertices.back().old, p);
    const bool has_triangle = bowl != nullptr && bowl->b != bowl->a;
    polyline.vertices.push_back(
        {p, p, has_triangle ? std::clamp(bowl->beta(p), 0.0, highest_vertex) : 0, along});
    polyline.box = unite(polyline.box, p);
  };
  add(pieces.front().curve.start());
  double whole = 0;
  for (const ConvexPiece& piece : pieces) whole += polygon_length(piece.curve);
  double passed_over = 0;
  for (const ConvexPiece& piece : pieces) {
    const double share = whole > 0 ? polygon_length(piece.curve) / whole : 0;
    passed_over += share;
    if (pieces.size() > most_vertices && passed_over < 1.0 / most_vertices &&
        &piece != &pieces.back())
      continue;
    passed_over = 0;
    const int wanted = bowl == nullptr && piece.turn == 0 ? steps_in_a_line : steps_in_a_bowl;
    const int steps = std::max(static_cast<int>(std::lround(share * wanted)), 1);
    for (int i = 1; i < steps; ++i) add(point_at(piece.curve, 1.0 * i / steps));
    add(piece.curve.end());
  }
  polyline.box_now = polyline.box;
  if (bowl != nullptr) polyline.box = unite(polyline.box, bowl->b);
  return polyline;
}

}  // namespace

std::vector<EdgePolyline> edge_polylines(std::span<FactoredBowls* const> contours) {
  std::vector<EdgePolyline> polylines;
  for (std::size_t c = 0; c < contours.size(); ++c) {
    FactoredBowls& contour = *contours[c];
    const std::span<const ConvexPiece> pieces = contour.pieces;
    const std::size_t first = polylines.size();
    double along = 0;
    for (std::size_t i = 0, next_bowl = 0; i < pieces.size();) {
      const bool in_bowl = next_bowl < contour.bowls.size() && contour.bowls[next_bowl].first == i;
      const Bowl* bowl = in_bowl ? &contour.bowls[next_bowl] : nullptr;
      const std::size_t count = in_bowl ? bowl->last - i : 1;
      polylines.push_back(polyline_of(pieces.subspan(i, count), bowl, along));
      if (in_bowl) polylines.back().factor = &contour.factors[next_bowl++];
      i += count;
    }
    for (std::size_t i = first; i < polylines.size(); ++i) {
      const double gap = distance(pieces.front().curve.start(), pieces.back().curve.end());
      polylines[i].contour = c;
      polylines[i].contour_length = gap < widest_gap * along ? along : infinity;
    }
  }
  return polylines;
}

void follow_factor(EdgePolyline& polyline) {
  if (polyline.bowl == nullptr) return;
  polyline.moves = *polyline.factor != 1;
  const Point b = polyline.bowl->b;
  double furthest = 0;
  polyline.box_now = {};
  for (Vertex& vertex : polyline.vertices) {
    const Point now = b + (vertex.old - b) / (1 + (*polyline.factor - 1) * vertex.beta);
    furthest = std::max(furthest, length_squared(now - vertex.old));
    vertex.now = now;
    polyline.box_now = unite(polyline.box_now, now);
  }
  polyline.furthest_move = std::sqrt(furthest);
}

NearestPoint nearest_on(const EdgePolyline& polyline, Point EdgePolyline::Vertex::*state, Point p) {
  // The nearest edge is one of the two at the nearest vertex, as the polyline bends gently one way.
  const std::vector<Vertex>& vertices = polyline.vertices;
  std::size_t closest = 0;
  double least = infinity;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const double squared = length_squared(vertices[i].*state - p);
    closest = squared < least ? i : closest;
    least = std::min(least, squared);
  }
  NearestPoint foot;
  for (std::size_t i = closest > 0 ? closest - 1 : 0; i <= closest && i + 1 < vertices.size();
       ++i) {
    const Line edge{vertices[i].*state, vertices[i + 1].*state};
    const double t = nearest_parameter(edge, p);
    const double squared = length_squared(p - edge.a - t * (edge.b - edge.a));
    if (squared < foot.squared) foot = {squared, i, t};
  }
  return foot;
}

std::optional<std::pair<std::size_t, std::size_t>> crossing(const EdgePolyline& first,
                                                            const EdgePolyline& second,
                                                            Point EdgePolyline::Vertex::*state) {
  for (std::size_t i = 0; i + 1 < first.vertices.size(); ++i) {
    const Point a = first.vertices[i].*state, u = first.vertices[i + 1].*state - a;
    if (squared_gap(unite(Box{a, a}, a + u), second.box) > 0) continue;
    const double slack = -1e-12 * square(length_squared(u));
    for (std::size_t k = 0; k + 1 < second.vertices.size(); ++k) {
      const Point c = second.vertices[k].*state, d = second.vertices[k + 1].*state;
      if (cross(u, c - a) * cross(u, d - a) < slack &&
          cross(d - c, a - c) * cross(d - c, a + u - c) < slack)
        return std::pair{i, k};
    }
  }
  return std::nullopt;
}

double detour(const EdgePolyline& own, const EdgePolyline::Vertex& vertex,
              const EdgePolyline& other, const NearestPoint& foot) {
  if (own.contour != other.contour) return infinity;
  const EdgePolyline::Vertex &from = other.vertices[foot.edge], &to = other.vertices[foot.edge + 1];
  const double apart = std::abs(vertex.along - std::lerp(from.along, to.along, foot.t));
  return std::min(apart, own.contour_length - apart);
}

double signed_thickness(const std::vector<EdgePolyline>& polylines) {
  double area = 0, length = 0;
  for (const EdgePolyline& polyline : polylines) {
    const Point origin = polylines.front().vertices.front().old;
    for (std::size_t i = 1; i < polyline.vertices.size(); ++i)
      area += polyline.ink_side *
              cross(polyline.vertices[i - 1].old - origin, polyline.vertices[i].old - origin);
    length += polyline.vertices.back().along - polyline.vertices.front().along;
  }
  return length > 0 ? area / length : 0;
}

}  // namespace CONIFY_NAMESPACE
