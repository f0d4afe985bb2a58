#include "fit/masters/delta_rounding.hpp"

#include "fit/grid.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// These change which places are taken, and never the proof. Costs are in squared font units.
namespace rounding_cost {
constexpr double turned_tangent = 12, turned_extreme = 1e3, flipped_handle = 4;
constexpr double most_kink = 6;
}  // namespace rounding_cost

// In limits: how closely samples are matched to compare two places, and before a proof; and the
// largest sampled error with which the proof is tried.
constexpr double comparing_precision = 0.1, proving_precision = 0.3, worth_proving = 1.1;

// Rounds one spline in one master.
class SplineRounder {
 public:
  SplineRounder(Spline& spline, const RunTarget& target, const Line& nodes,
                std::span<const Point> bases, double limit)
      : spline_(spline), target_(target), exact_(spline.ends), bases_(bases), limit_(limit) {
    std::copy_n(spline.controls.begin(), spline.count, ideal_.begin());
    spline.ends.start = nodes.a;
    spline.ends.end = nodes.b;
  }

  double run() {
    // Deltas of zero cost no bytes.
    if (bases_will_do()) {
      for (int i = 0; i < spline_.count; ++i) spline_.set_control(i, bases_[i]);
      if (const double error = bound(); error <= limit_) return error;
    }
    for (int i = 0; i < spline_.count; ++i) spline_.set_control(i, places(i)[0].point);
    double error = bound();
    for (int round = 0; round < 2 && error > limit_; ++round) {
      try_other_places();
      error = bound();
    }
    return error;
  }

 private:
  struct Place {
    Point point;
    double cost;
  };
  static constexpr int slides = 2;  // how many units a handle may slide along its tangent

  Point ideal(int i) const { return {ideal_[i].x, ideal_[i].y}; }

  // A turned tangent shows as a kink. A level or upright one marks an extreme, and must stay so.
  static double turn_cost(Point tangent, Point exact_handle, Point handle) {
    const bool on_axis = std::min(std::abs(tangent.x), std::abs(tangent.y)) < 1e-9;
    const bool flips = dot(tangent, handle) <= 0 && dot(tangent, exact_handle) > 0;
    return (on_axis ? rounding_cost::turned_extreme : rounding_cost::turned_tangent) *
               square(cross(tangent, handle)) +
           (flips ? rounding_cost::flipped_handle : 0);
  }

  double kink_cost(int i, Point p) const {
    const Ends& now = spline_.ends;
    return (i == 0 ? turn_cost(now.start_tangent, ideal(i) - exact_.start, p - now.start) : 0) +
           (i == spline_.count - 1 ? turn_cost(now.end_tangent, exact_.end - ideal(i), now.end - p)
                                   : 0);
  }

  // The best few, in order.
  std::array<Place, 4> places(int i) const {
    std::array<Place, 4> best;
    best.fill({ideal(i), infinity});
    const auto offer = [&](Point near) {
      const Point p = bases_[i] + on_grid(near - bases_[i]);
      Place place{p, length_squared(p - ideal(i)) + kink_cost(i, p)};
      for (const Place& other : best)
        if (other.cost < infinity && other.point == p) return;
      for (Place& other : best)
        if (place.cost < other.cost) std::swap(place, other);
    };
    for (const double x : {-0.5, 0.5})
      for (const double y : {-0.5, 0.5}) offer(ideal(i) + Point{x, y});
    const auto offer_along = [&](Point node, Point tangent) {
      const double handle = dot(ideal(i) - node, tangent);
      for (int slide = -slides; slide <= slides; ++slide) offer(node + (handle + slide) * tangent);
    };
    if (i == 0) offer_along(spline_.ends.start, spline_.ends.start_tangent);
    if (i == spline_.count - 1) offer_along(spline_.ends.end, spline_.ends.end_tangent);
    return best;
  }

  bool bases_will_do() const {
    for (int i = 0; i < spline_.count; ++i) {
      if (distance(bases_[i], ideal(i)) > std::max(limit_, slides + 1.0)) return false;
      if (kink_cost(i, bases_[i]) > rounding_cost::most_kink) return false;
    }
    return true;
  }

  // The sum of the offsets' eighth powers, which the largest dominate.
  double badness() {
    match(spline_, target_, comparing_precision * limit_);
    double sum = 0;
    for (int i = 0; i < spline_.count; ++i)
      for (const double offset : spline_.residuals[i].offset)
        sum += square(square(square(offset / limit_)));
    return sum;
  }

  double bound() {
    if (!target_.is_straight() &&
        match(spline_, target_, proving_precision * limit_) > worth_proving * limit_)
      return infinity;
    return target_.bound(spline_, limit_);
  }

  void try_other_places() {
    if (target_.is_straight()) return;
    double least = badness();
    for (int i = 0; i < spline_.count; ++i) {
      const std::array<Place, 4> offered = places(i);
      for (const Place& place : offered) {
        const Point before = spline_.control(i);
        if (place.point == before || place.cost > offered[0].cost + rounding_cost::most_kink)
          continue;
        spline_.set_control(i, place.point);
        const double now = badness();
        if (now >= least) spline_.set_control(i, before);
        least = std::min(least, now);
      }
    }
  }

  Spline& spline_;
  const RunTarget& target_;
  Ends exact_;
  std::array<Spline::Control, most_spans> ideal_{};
  std::span<const Point> bases_;
  double limit_;
};

}  // namespace

Point base_of(const DeltaGrid& grid, std::size_t master, std::span<const Point> stored) {
  Point base;
  for (const DeltaGrid::Share& each : grid.earlier[master])
    base = base + each.share * stored[each.master];
  return base;
}

MasterPoints rounded_points(const DeltaGrid* grid, std::vector<Point> exact) {
  MasterPoints points{exact, std::move(exact)};
  for (std::size_t m = 0; grid != nullptr && m < points.at.size(); ++m) {
    const Point base = base_of(*grid, m, points.stored);
    // A point that is half way keeps the place that it has in the earlier masters.
    points.stored[m] = m > 0 && magnitude(points.at[m] - base) <= 0.5 + 1e-9
                           ? Point{}
                           : on_grid(points.at[m] - base);
    points.at[m] = base + points.stored[m];
  }
  return points;
}

double round_spline(Spline& spline, const RunTarget& target, const Line& nodes,
                    std::span<const Point> bases, double limit) {
  return SplineRounder(spline, target, nodes, bases, limit).run();
}

}  // namespace CONIFY_NAMESPACE
