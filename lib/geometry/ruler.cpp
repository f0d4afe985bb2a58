#include "geometry/ruler.hpp"

#include "fit/targets.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// By Gauss-Legendre quadrature of five points.
double length_between(const RationalCurve& curve, double from, double to) {
  constexpr std::array nodes{0.0, 0.5384693101056831, 0.9061798459386640};
  constexpr std::array weights{0.5688888888888889 / 2, 0.4786286704993665, 0.2369268850561891};
  const double middle = (from + to) / 2, half = (to - from) / 2;
  double sum = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    for (const double t : {middle - half * nodes[i], middle + half * nodes[i]})
      sum += weights[i] * length(curve.at(t).velocity);
  return half * sum;
}

// A part of one half of a curve, as seen from the end of that half. From the other end, a heavy
// weight would cancel the digits that the speed needs.
struct HalfPart {
  HalfPart(const Bezier& whole, double from, double to)
      : is_reversed(from >= 0.5),
        curve(is_reversed ? reversed(whole) : whole, is_reversed ? whole.end() : whole.start()),
        low(is_reversed ? 1 - to : from),
        high(is_reversed ? 1 - from : to) {}

  double length() const { return length_between(curve, low, high); }
  double end_speed() const { return conify::length(curve.at(is_reversed ? low : high).velocity); }

  bool is_reversed;
  RationalCurve curve;
  double low, high;
};

double fine_limit(std::span<const Bezier> curves) {
  double bound = 0;
  for (const Bezier& curve : curves) bound += polygon_length(curve);
  return 1e-9 * bound;
}

}  // namespace

Ruler::Ruler(std::span<const Bezier> curves) : Ruler(curves, fine_limit(curves)) {}

Ruler::Ruler(std::span<const Bezier> curves, double limit) : curves_(curves), limit_(limit) {
  // The errors of all curves add up.
  const double each = limit / static_cast<double>(curves.size() + 1);
  for (std::size_t i = 0; i < curves.size(); ++i) measure(i, 0, 1, each);
}

Station Ruler::at(double distance, bool is_start) const {
  constexpr double noise = 1e-12;
  constexpr int most_steps = 60;
  const double sought = distance + (is_start ? noise : -noise) * length();
  const auto end = std::partition_point(
      ends_.begin(), ends_.end() - 1, [&](const Station& each) { return each.distance < sought; });
  const double before = end == ends_.begin() ? 0 : end[-1].distance;
  const double from = end == ends_.begin() || end[-1].curve != end->curve ? 0 : end[-1].t;
  if (distance <= before + noise * length()) return {end->curve, from, distance};
  if (distance >= end->distance - noise * length()) return {end->curve, end->t, distance};
  double low = from, high = end->t;
  double t = std::lerp(low, high, (distance - before) / (end->distance - before));
  for (int step = 0; step < most_steps; ++step) {
    const HalfPart part(curves_[end->curve], from, t);
    const double excess = before + part.length() - distance;
    if (std::abs(excess) <= limit_) break;
    (excess > 0 ? high : low) = t;
    t -= excess / part.end_speed();
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return {end->curve, t, distance};
}

void Ruler::measure(std::size_t index, double from, double to, double limit) {
  constexpr double widest = 0.25, narrowest = 1e-14;
  if (curves_[index].degree == 1)
    return ends_.push_back({index, to, length() + polygon_length(curves_[index])});
  const auto [is_reversed, curve, low, high] = HalfPart(curves_[index], from, to);
  const double halves =
      length_between(curve, low, (low + high) / 2) + length_between(curve, (low + high) / 2, high);
  // A very heavy weight hides the speed from the samples, but the chord shows it.
  const double chord = distance(curve.at(low).position, curve.at(high).position);
  const double doubt =
      std::max(std::abs(halves - length_between(curve, low, high)), chord - halves);
  const double noise = 1e-14 * polygon_length(curves_[index]);
  const bool is_known =
      to - from <= widest && doubt <= std::max({limit * (to - from), 1e-6 * limit, noise});
  if (is_known || to - from < narrowest)
    return ends_.push_back({index, to, length() + std::max(halves, chord)});
  measure(index, from, (from + to) / 2, limit);
  measure(index, (from + to) / 2, to, limit);
}

}  // namespace CONIFY_NAMESPACE
