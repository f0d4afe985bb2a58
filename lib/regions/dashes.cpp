#include "regions/dashes.hpp"

#include <numeric>

#include "conify/result.hpp"
#include "fit/curve_fit.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace conify::regions {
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

// A place on the path.
struct Station {
  std::size_t curve;
  double t;
  double distance;  // from the start of the path
};

// Finds the place at a distance along the curves.
class Ruler {
 public:
  Ruler(std::span<const Bezier> curves, double limit) : curves_(curves), limit_(limit) {
    // The errors of all curves add up.
    const double each = limit / static_cast<double>(curves.size() + 1);
    for (std::size_t i = 0; i < curves.size(); ++i) measure(i, target(i), 0, 1, each);
  }

  double length() const { return ends_.empty() ? 0 : ends_.back().distance; }

  // At a node, `is_start` takes the curve after it.
  Station at(double distance, bool is_start) const {
    const double sought = distance + (is_start ? noise : -noise) * length();
    const auto end = std::partition_point(ends_.begin(), ends_.end() - 1, [&](const Station& each) {
      return each.distance < sought;
    });
    const double before = end == ends_.begin() ? 0 : end[-1].distance;
    const double from = end == ends_.begin() || end[-1].curve != end->curve ? 0 : end[-1].t;
    if (distance <= before + noise * length()) return {end->curve, from, distance};
    if (distance >= end->distance - noise * length()) return {end->curve, end->t, distance};
    const RationalCurve curve = target(end->curve);
    double low = from, high = end->t;
    double t = std::lerp(low, high, (distance - before) / (end->distance - before));
    for (int step = 0; step < most_steps; ++step) {
      const double excess = before + length_between(curve, from, t) - distance;
      if (std::abs(excess) <= limit_) break;
      (excess > 0 ? high : low) = t;
      t -= excess / conify::length(curve.at(t).velocity);
      if (!(t > low && t < high)) t = (low + high) / 2;
    }
    return {end->curve, t, distance};
  }

 private:
  static constexpr double noise = 1e-12;
  static constexpr int most_steps = 60;

  RationalCurve target(std::size_t curve) const { return {curves_[curve], curves_[curve].start()}; }

  void measure(std::size_t index, const RationalCurve& curve, double from, double to,
               double limit) {
    constexpr double widest = 0.25, narrowest = 1e-14;
    const double middle = (from + to) / 2;
    const double halves = length_between(curve, from, middle) + length_between(curve, middle, to);
    // A very heavy weight hides the speed from the samples, but the chord shows it.
    const double chord = distance(curve.at(from).position, curve.at(to).position);
    const double doubt =
        std::max(std::abs(halves - length_between(curve, from, to)), chord - halves);
    const bool is_known =
        to - from <= widest && doubt <= std::max(limit * (to - from), 1e-6 * limit);
    if (curves_[index].degree == 1 || is_known || to - from < narrowest)
      return ends_.push_back({index, to, length() + std::max(halves, chord)});
    measure(index, curve, from, middle, limit);
    measure(index, curve, middle, to, limit);
  }

  std::span<const Bezier> curves_;
  double limit_;
  std::vector<Station> ends_;  // of the intervals on which the quadrature is good
};

Dash dash_between(std::span<const Bezier> curves, const Station& from, const Station& to) {
  const auto [before, after] = split(curves[from.curve], from.t);
  Dash dash{{}, before.end(), unit(from.t < 0.5 ? start_tangent(after) : end_tangent(before))};
  for (std::size_t i = from.curve; i <= to.curve && from.distance < to.distance; ++i) {
    const double low = i == from.curve ? from.t : 0, high = i == to.curve ? to.t : 1;
    if (!(low < high)) continue;
    const Bezier part = part_between(curves[i], low, high);
    if (polygon_length(part) > 1e-12 * magnitude(part)) dash.curves.push_back(part);
  }
  return dash;
}

}  // namespace

double path_length(std::span<const Bezier> curves) {
  double bound = 0;
  for (const Bezier& curve : curves) bound += polygon_length(curve);
  return Ruler(curves, 1e-9 * bound).length();
}

std::vector<Dash> dashes_of(const Dash& path, std::vector<double> lengths, double offset,
                            double limit, std::size_t& left) {
  if (lengths.size() % 2 != 0) {
    const std::vector<double> once = lengths;
    lengths.insert(lengths.end(), once.begin(), once.end());
  }
  const double period = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  const Ruler ruler(path.curves, limit / 2);
  const double total = ruler.length();
  std::vector<Dash> dashes;
  bool covers_start = false, covers_end = false;
  // No dash starts at the very end, also where rounding has made the path a little longer.
  const double last_start = total * (1 - 1e-9);
  const double phase = std::fmod(offset, period);
  double next = phase < 0 ? -period - phase : -phase;
  for (std::size_t k = 0; next < last_start || next <= 0; k = (k + 2) % lengths.size()) {
    const double from = next, to = from + lengths[k];
    next = to + lengths[k + 1];
    if (left-- == 0)
      throw Error(Code::past_limit,
                  fmt::format("its stroke is past the limit of {} dashes", limits::dashes));
    if (from < 0 && to <= 0) continue;
    if (path.curves.empty() || (from <= 0 && to >= total)) return {path};
    dashes.push_back(dash_between(path.curves, ruler.at(std::max(from, 0.0), true),
                                  ruler.at(std::min(to, total), false)));
    covers_start = covers_start || (from <= 0 && to > 0);
    covers_end = to >= total;
  }
  // On a closed path the last dash runs on into the first.
  if (path.is_closed && covers_start && covers_end) {
    std::vector<Bezier>& last = dashes.back().curves;
    last.insert(last.end(), dashes[0].curves.begin(), dashes[0].curves.end());
    dashes.erase(dashes.begin());
  }
  return dashes;
}

}  // namespace conify::regions
