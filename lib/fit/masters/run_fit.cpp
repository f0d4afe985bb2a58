// As in cu2qu's conversion of compatible curves, the count of control points rises until every
// master fits. Unlike there, the points are found by least squares, and the distance is proven
// after rounding. Each master is solved on its own from the same even layout, so that its control
// points correspond to those of the others. A run that no count fits is halved in all masters.
#include "fit/masters/run_fit.hpp"

#include "conify/result.hpp"
#include "fit/curve_fit.hpp"
#include "fit/grid.hpp"
#include "fit/masters/nodes.hpp"
#include "support/limits.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int longest_shared_spline = 24;
// On a grid, halving soon stops helping. Without one, it ends where double precision does.
constexpr int deepest_on_a_grid = 8, deepest_halving = 60;

// Renderers round too, so a fit on a grid does not end on the very edge.
constexpr double rounding_margin = 0.99;

bool is_truetype_run(const std::vector<Bezier>& curves) {
  if (curves.size() == 1 && curves[0].degree == 1) return true;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const Bezier& curve = curves[i];
    if (curve.degree != 2 || !curve.is_polynomial()) return false;
    if (i > 0 &&
        distance(midpoint(curves[i - 1].p[1], curve.p[1]), curve.start()) > implied_noise(curve))
      return false;
  }
  return true;
}

// A master of lines has no handles, so that its blends take the tangents of the other masters.
void lay_out_lines(Spline& spline, int count) {
  spline.count = count;
  for (int i = 0; i < count; ++i)
    spline.set_control(i, (count > 1 ? 1.0 * i / (count - 1) : 0.5) * spline.ends.end);
}

double solve_single(Spline& spline, const RunTarget& target, double limit) {
  const Ends& ends = spline.ends;
  const auto control = apex(ends.start, ends.start_tangent, ends.end, ends.end_tangent);
  if (!control) return infinity;
  spline.count = 1;
  spline.set_control(0, *control);
  even_parameters(1, std::span(spline.t).first(samples + 1));
  return match(spline, target, limit);
}

// Returns an estimate of the error.
double solve_master(Spline& spline, const RunTarget& target, int count, double limit) {
  spline.ends = target.ends();
  if (target.is_straight() && (count == 1 || target.has_only_lines())) {
    lay_out_lines(spline, count);
    return 0;
  }
  if (count == 1) return solve_single(spline, target, limit);
  if (target.is_straight()) {
    lay_out(spline, target, count);
    return 0;
  }
  // Thresholds on error / limit for each round. Above `give_up`, refining will not reach the limit.
  // Below `good_enough`, the proof decides.
  constexpr int rounds = 5;
  static constexpr std::array<double, rounds> give_up{30, 2.5, 1.5, 1.25, 1.1},
      good_enough{0.2, 0.6, 0.8, 0.9, 1};
  return refine(spline, target, count, limit, 1, [&](int round, double error) {
    return round == rounds ||
           !(error > good_enough[round] * limit && error < give_up[round] * limit);
  });
}

// A curve takes the same part of the spline in every master, as it does in their blends.
std::vector<double> mean_shares(const std::vector<std::vector<Bezier>>& masters) {
  std::vector<double> mean(masters[0].size());
  for (const std::vector<Bezier>& curves : masters) {
    const std::vector<double> own = effort_shares(curves);
    for (std::size_t i = 0; i < mean.size(); ++i)
      mean[i] += own[i] / static_cast<double>(masters.size());
  }
  return mean;
}

// Whether a spline of `count` that misses by this many limits will still miss at the longest count.
// The error falls with about the fourth power of the count, once there are a few spans.
bool is_out_of_reach(int count, double miss) {
  constexpr int fewest_to_judge = 6;
  constexpr double miss_margin = 4, count_margin = 1.5;
  const double needed = count * std::sqrt(std::sqrt(miss / miss_margin));
  return count >= fewest_to_judge && !(needed < count_margin * longest_shared_spline);
}

Bezier halfway(Bezier first, const Bezier& second) {
  for (int i = 0; i <= first.degree; ++i) first.p[i] = midpoint(first.p[i], second.p[i]);
  return first;
}

}  // namespace

RunFitter::RunFitter(std::span<const double> limits, const DeltaGrid* grid)
    : given_limits_(limits.begin(), limits.end()),
      limits_(limits.size()),
      errors_(limits.size()),
      pending_(limits.size()),
      grid_(grid) {}

bool RunFitter::fit(const std::vector<std::vector<Bezier>>& masters, const MasterPoints& from,
                    const MasterPoints& to, std::vector<SharedPoint>& out) {
  noise_ = 0;
  limits_ = given_limits_;
  if (keep_quadratics(masters, from, to, out)) return true;
  RunPart part{{}, from, to, 0};
  part.targets.reserve(masters.size());
  double reach = 0;
  const std::vector<double> shares = mean_shares(masters);
  for (const std::vector<Bezier>& curves : masters) {
    for (const Bezier& curve : curves) reach = std::max(reach, magnitude(curve));
    part.targets.emplace_back(curves, shares);
  }
  noise_ = blending_noise * reach;
  for (double& limit : limits_) {
    require_precision(reach, limit);
    limit = (grid_ != nullptr ? rounding_margin : 1) * limit - noise_;
  }
  splines_.resize(masters.size());
  return add(part, out);
}

// A line, or quadratics with implied joints, stay what they are.
bool RunFitter::keep_quadratics(const std::vector<std::vector<Bezier>>& masters,
                                const MasterPoints& from, const MasterPoints& to,
                                std::vector<SharedPoint>& out) {
  const std::size_t count = masters[0].size();
  const int degree = masters[0][0].degree;
  for (std::size_t m = 0; m < masters.size(); ++m) {
    const std::vector<Bezier>& curves = masters[m];
    if (curves[0].degree != degree || !is_truetype_run(curves)) return false;
    pending_[m] = std::max(distance(from.at[m], curves.front().start()),
                           distance(to.at[m], curves.back().end()));
  }
  std::vector<SharedPoint> controls;
  std::vector<Point> exact(masters.size());
  for (std::size_t i = 0; i < count && degree == 2; ++i) {
    for (std::size_t m = 0; m < masters.size(); ++m) exact[m] = masters[m][i].p[1];
    MasterPoints points = rounded_points(grid_, exact);
    for (std::size_t m = 0; m < masters.size(); ++m)
      pending_[m] = std::max(pending_[m], distance(points.at[m], exact[m]));
    controls.push_back({false, std::move(points.stored)});
  }
  if (!accept_errors()) return false;
  std::move(controls.begin(), controls.end(), std::back_inserter(out));
  return true;
}

bool RunFitter::accept_errors() {
  for (std::size_t m = 0; m < errors_.size(); ++m)
    if (!(pending_[m] <= std::max(limits_[m], 0.0))) return false;
  for (std::size_t m = 0; m < errors_.size(); ++m)
    errors_[m] = std::max(errors_[m], pending_[m] + noise_);
  return true;
}

bool RunFitter::add(const RunPart& part, std::vector<SharedPoint>& out) {
  for (std::size_t m = 0; m < limits_.size(); ++m) {
    const Line chord = part.targets[m].chord();
    if (std::max(distance(part.from.at[m], chord.a), distance(part.to.at[m], chord.b)) > limits_[m])
      return false;
  }
  return add_line(part) || add_spline(part, out) || add_halves(part, out);
}

bool RunFitter::add_line(const RunPart& part) {
  for (std::size_t m = 0; m < limits_.size(); ++m) {
    const RunTarget& target = part.targets[m];
    if (!target.is_straight()) return false;
    const Point origin = target.chord().a;
    pending_[m] = target.straight_bound({part.from.at[m] - origin, part.to.at[m] - origin}, {});
  }
  return accept_errors();
}

// Returns by how many times its limit the first master that does not fit misses, or else 0.
double RunFitter::solve_all(const RunPart& part, int count) {
  for (std::size_t i = 0; i < limits_.size(); ++i) {
    const std::size_t m = (hardest_ + i) % limits_.size();
    const double error = solve_master(splines_[m], part.targets[m], count, limits_[m]);
    if (error <= limits_[m]) continue;
    hardest_ = m;
    return std::isfinite(error) ? error / limits_[m] : infinity;
  }
  return 0;
}

// Rounds and proves the solved splines.
bool RunFitter::place_all(const RunPart& part, std::vector<MasterPoints>& controls) {
  std::array<Point, most_spans> bases;
  for (std::size_t m = 0; m < limits_.size(); ++m) {
    Spline& spline = splines_[m];
    const RunTarget& target = part.targets[m];
    const Point origin = target.chord().a;
    const Line nodes{part.from.at[m] - origin, part.to.at[m] - origin};
    for (int i = 0; grid_ != nullptr && i < spline.count; ++i)
      bases[i] = base_of(*grid_, m, controls[i].stored) - origin;
    pending_[m] = grid_ != nullptr ? round_spline(spline, target, nodes, bases, limits_[m])
                                   : target.bound(spline, limits_[m]);
    if (!(pending_[m] <= limits_[m])) return false;
    for (int i = 0; i < spline.count; ++i) {
      const Point p = spline.control(i);
      // Measured from its own node, a level tangent stays exactly level.
      controls[i].at[m] =
          i > 0 && i + 1 == spline.count ? part.to.at[m] + (p - nodes.b) : origin + p;
      controls[i].stored[m] = grid_ != nullptr ? on_grid(p - bases[i]) : controls[i].at[m];
    }
  }
  return true;
}

// Where the masters are plain cubics, their blends are curves that a user has designed, and the
// blends of the fits should follow them. Each master is tried with the first and with the one
// before.
bool RunFitter::blends_hold(const RunPart& part, const std::vector<MasterPoints>& controls) const {
  const auto is_cubic = [](const RunTarget& target) {
    return target.polynomial() != nullptr && target.polynomial()->degree == 3;
  };
  if (part.depth > 1 || !ranges::all_of(part.targets, is_cubic)) return true;
  const auto holds = [&](std::size_t a, std::size_t b) {
    const Bezier &first = *part.targets[a].polynomial(), &second = *part.targets[b].polynomial();
    if (first.p == second.p) return true;
    const RunTarget target(std::array{halfway(first, second)}, std::array{1.0});
    const auto blend = [&](const MasterPoints& points) {
      return midpoint(points.at[a], points.at[b]) - target.chord().a;
    };
    Spline spline;
    spline.ends = {blend(part.from), {}, blend(part.to), {}};
    spline.count = static_cast<int>(controls.size());
    for (int i = 0; i < spline.count; ++i) spline.set_control(i, blend(controls[i]));
    even_parameters(1, std::span(spline.t).first(spline.count * samples + 1));
    const double limit = std::max(limits_[a], limits_[b]);
    // In limits. This error is sampled, and may be a little larger between the samples.
    constexpr double precision = 0.3, largest_error = 0.98;
    return match(spline, target, precision * limit) <= largest_error * limit;
  };
  for (std::size_t m = 1; m < limits_.size(); ++m)
    if (!holds(0, m) || (m > 1 && !holds(m - 1, m))) return false;
  return true;
}

bool RunFitter::add_spline(const RunPart& part, std::vector<SharedPoint>& out) {
  // More points do not help for long where it is the grid that is in the way.
  int chances = 4;
  for (int count = 1; count <= longest_shared_spline && chances > 0; ++count) {
    if (const double miss = solve_all(part, count); miss > 0) {
      if (is_out_of_reach(count, miss)) return false;
      continue;
    }
    const std::vector<Point> blank(limits_.size());
    std::vector<MasterPoints> controls(count, {blank, blank});
    --chances;
    if (!place_all(part, controls) || !blends_hold(part, controls) || !accept_errors()) continue;
    for (MasterPoints& control : controls) out.push_back({false, std::move(control.stored)});
    return true;
  }
  return false;
}

bool RunFitter::add_halves(const RunPart& part, std::vector<SharedPoint>& out) {
  if (grid_ != nullptr && part.depth == deepest_on_a_grid) return false;
  if (part.depth == deepest_halving || out.size() > limits::segments_per_curve)
    throw Error(Code::tolerance_not_met,
                "the tolerance cannot be met in all masters at once; use a larger tolerance");
  std::array<std::vector<RunTarget>, 2> sides;
  std::vector<Point> cuts;
  const double middle = part.targets[0].middle();
  for (const RunTarget& target : part.targets) {
    std::array<RunTarget, 2> two = target.split_at(middle);
    cuts.push_back(two[0].chord().b);
    for (const std::size_t side : {0, 1}) sides[side].push_back(std::move(two[side]));
  }
  const MasterPoints node = rounded_points(grid_, std::move(cuts));
  if (!add({std::move(sides[0]), part.from, node, part.depth + 1}, out)) return false;
  out.push_back({true, node.stored});
  return add({std::move(sides[1]), node, part.to, part.depth + 1}, out);
}

}  // namespace CONIFY_NAMESPACE
