#include "fit/measure.hpp"

#include "fit/curve_fit.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Prepared {
  RationalCurve curve;
  Box reach;
};

// Halves a curve until its parameter runs evenly enough to sample.
void prepare(const Bezier& curve, Point origin, double bound, int depth,
             std::vector<Prepared>& out) {
  if (std::max(curve.w[1], curve.w[2]) > 2 && depth < 12) {
    for (const Bezier& half : halves(curve)) prepare(half, origin, bound, depth + 1, out);
    return;
  }
  Box box;
  for (const Point p : curve.points()) box = unite(box, p - origin);
  out.push_back({{curve, origin}, {box.min - Point{bound, bound}, box.max + Point{bound, bound}}});
}

double distance_to(const RationalCurve& curve, Point p) {
  const auto apart = [&](double t) { return length_squared(curve.at(t).position - p); };
  double t = 0, best = apart(0);
  for (int i = 1; i <= 16; ++i)
    if (const double here = apart(i / 16.0); here < best) {
      best = here;
      t = i / 16.0;
    }
  for (int round = 0; round < 6; ++round) {
    // Just off an end, where a handle of zero length would give no direction.
    t = std::clamp(t, 1e-3, 1 - 1e-3);
    t = slide_toward(curve, p, t, 1, std::max(t - 1.0 / 32, 0.0), std::min(t + 1.0 / 32, 1.0));
    best = std::min(best, apart(t));
  }
  return std::sqrt(best);
}

double one_sided(const std::vector<Prepared>& from, const std::vector<Prepared>& to, double bound) {
  double worst = 0;
  std::size_t hint = 0;
  for (const Prepared& each : from) {
    for (int i = 0; i < 24; ++i) {
      const Point p = each.curve.at(i / 24.0).position;
      double nearest = bound;
      // Both sets run the same way, so the last nearest curve is the place to start.
      for (std::size_t k = 0, start = hint; k < to.size() && nearest > worst; ++k) {
        const std::size_t index = (start + k) % to.size();
        if (unite(to[index].reach, p) != to[index].reach) continue;
        if (const double d = distance_to(to[index].curve, p); d < nearest) {
          nearest = d;
          hint = index;
        }
      }
      worst = std::max(worst, nearest);
    }
  }
  return worst;
}

}  // namespace

double measured_distance(std::span<const Bezier> first, std::span<const Bezier> second,
                         double bound) {
  if (first.empty() || second.empty()) return 0;
  std::vector<Prepared> a, b;
  for (const Bezier& curve : first) prepare(curve, first[0].start(), bound, 0, a);
  for (const Bezier& curve : second) prepare(curve, first[0].start(), bound, 0, b);
  return std::max(one_sided(a, b, bound), one_sided(b, a, bound));
}

}  // namespace CONIFY_NAMESPACE
