// A curve lies in the box of its control points. So from outside that box it counts as its chord.
#include "geometry/winding.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Only a point on the curve stays in the box for longer than doubles have bits.
constexpr int most_ray_halvings = 60;

int crossings_within(const Bezier& curve, Point p, int halvings) {
  const Box hull = hull_of(curve);
  if (!ray_meets(hull, p)) return 0;
  if (curve.degree > 1 && p.x >= hull.min.x && halvings > 0) {
    const auto [left, right] = split(curve, 0.5);
    return crossings_within(left, p, halvings - 1) + crossings_within(right, p, halvings - 1);
  }
  const Point a = curve.start(), b = curve.end();
  if ((a.y <= p.y) == (b.y <= p.y)) return 0;
  // From the lower end, so that a line counts alike in both directions.
  return a.y < b.y ? (cross(b - a, p - a) > 0 ? 1 : 0) : (cross(a - b, p - b) > 0 ? -1 : 0);
}

}  // namespace

int ray_crossings(const Bezier& curve, Point p) {
  return crossings_within(curve, p, most_ray_halvings);
}

}  // namespace CONIFY_NAMESPACE
