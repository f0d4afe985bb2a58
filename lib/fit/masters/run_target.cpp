#include "fit/masters/run_target.hpp"

#include "fit/curve_fit.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// No curve gets less of the parameter, and no shorter part is cut off one.
constexpr double least_share = 1e-6;

double mean_length(const Bezier& curve) {
  return (polygon_length(curve) + distance(curve.start(), curve.end())) / 2;
}

double polygon_turn(const Bezier& curve) {
  const Point in = start_tangent(curve), out = end_tangent(curve);
  const Point middle = curve.degree == 3 ? curve.p[2] - curve.p[1] : in;
  return std::abs(angle_between(in, middle)) + std::abs(angle_between(middle, out));
}

// A curve whose weights are near 1 runs at a nearly even pace.
void add_even_parts(const Bezier& curve, int depth, std::vector<Bezier>& parts) {
  const auto [lightest, heaviest] = std::minmax(curve.w[1], curve.w[2]);
  constexpr double heavy_weight = 1.5, light_weight = 0.55;
  constexpr int heavy_halvings = 8, light_halvings = 2;
  const bool is_uneven = (heaviest > heavy_weight && depth < heavy_halvings) ||
                         (lightest < light_weight && depth < light_halvings);
  if (!is_uneven) return parts.push_back(curve);
  for (const Bezier& half : halves(curve)) add_even_parts(half, depth + 1, parts);
}

}  // namespace

// Quadratics of equal affine length, (length^2 turn)^(1/3), meet midway between their control
// points, and those of equal (length turn^3)^(1/4) err alike. The effort lies between the two.
std::vector<double> effort_shares(std::span<const Bezier> curves) {
  if (curves.size() == 1) return {1};
  constexpr double least_turn = 0.05;  // radians over the whole run, for its straight parts
  double whole = 0, sum = 0;
  for (const Bezier& curve : curves) whole += mean_length(curve);
  std::vector<double> shares;
  shares.reserve(curves.size());
  for (const Bezier& curve : curves) {
    const double part = whole > 0 ? mean_length(curve) / whole : 0;
    shares.push_back(
        std::max(std::sqrt(part * (polygon_turn(curve) + least_turn * part)), least_share));
    sum += shares.back();
  }
  for (double& share : shares) share /= sum;
  return shares;
}

RunTarget::RunTarget(std::span<const Bezier> curves, std::span<const double> shares)
    : chord_{curves.front().start(), curves.back().end()} {
  parts_.reserve(2 * curves.size());
  std::vector<Bezier> even;
  double start = 0;
  for (std::size_t i = 0; i < curves.size(); start += shares[i++]) {
    for (const Point p : curves[i].points())
      slack_ = std::max(slack_, std::sqrt(squared_distance(chord_, p)));
    even.clear();
    add_even_parts(curves[i], 0, even);
    const std::vector<double> own = effort_shares(even);
    double from = start;
    for (std::size_t k = 0; k < even.size(); from += shares[i] * own[k++])
      parts_.push_back(
          {even[k], RationalCurve(even[k], chord_.a), from, 1 / (shares[i] * own[k]), k == 0});
  }
}

Ends RunTarget::ends() const {
  Ends found{{}, {}, chord_.b - chord_.a, {}};
  for (const Part& part : parts_) {
    if (polygon_length(part.bezier) == 0) continue;
    if (found.start_tangent == Point{}) found.start_tangent = unit(start_tangent(part.bezier));
    found.end_tangent = end_tangent(part.bezier);
  }
  found.end_tangent = unit(found.end_tangent);
  return found;
}

bool RunTarget::has_only_lines() const {
  return ranges::all_of(parts_, [](const Part& part) { return part.bezier.degree == 1; });
}

const Bezier* RunTarget::polynomial() const {
  return parts_.size() == 1 && parts_[0].bezier.is_polynomial() ? &parts_[0].bezier : nullptr;
}

double RunTarget::middle() const {
  constexpr double farthest_from_middle = 0.2;
  double found = 0.5, nearest = farthest_from_middle;
  for (const Part& part : parts_) {
    if (!part.at_joint || std::abs(part.from - 0.5) >= nearest) continue;
    found = part.from;
    nearest = std::abs(part.from - 0.5);
  }
  return found;
}

std::array<RunTarget, 2> RunTarget::split_at(double t) const {
  std::array<std::vector<Bezier>, 2> curves;
  std::array<std::vector<double>, 2> shares;
  const auto add = [&](std::size_t side, const Bezier& curve, double share) {
    curves[side].push_back(curve);
    shares[side].push_back(share / (side == 0 ? t : 1 - t));
  };
  for (const Part& part : parts_) {
    const double own = (t - part.from) * part.pace;
    if (own < least_share || own > 1 - least_share) {
      add(own < 0.5 ? 1 : 0, part.bezier, 1 / part.pace);
      continue;
    }
    const std::vector<Bezier> sides = split_all(part.bezier, std::array{own});
    add(0, sides[0], own / part.pace);
    add(1, sides[1], (1 - own) / part.pace);
  }
  return {RunTarget(curves[0], shares[0]), RunTarget(curves[1], shares[1])};
}

// Both curves run from end to end inside a convex neighbourhood of the chord.
double RunTarget::straight_bound(const Line& ends,
                                 std::span<const Spline::Control> controls) const {
  const Point end = chord_.b - chord_.a;
  double most = std::max(length(ends.a), distance(ends.b, end));
  for (const Spline::Control& control : controls)
    most = std::max(most, std::sqrt(squared_distance({{}, end}, {control.x, control.y})));
  return most + slack_;
}

// As in fit/proof.hpp, with a further pairing wherever one part ends.
double RunTarget::span_bound(const PolynomialCurve& span, const double* t, double limit) const {
  double worst = 0, s = 0;
  std::size_t index = index_at(t[0]);
  const auto pairing = [&](double at, double own) {
    return Pairing{at, own, span.at(at), parts_[index].curve.at(own)};
  };
  const auto local = [&](double at) {
    return std::clamp((at - parts_[index].from) * parts_[index].pace, 0.0, 1.0);
  };
  Pairing from = pairing(0, local(t[0]));
  const auto advance = [&](const Pairing& to) {
    worst = std::max(worst, proven_gap(span, parts_[index].curve, from, to, limit));
    from = to;
  };
  for (int i = 0; i < samples && worst <= limit; ++i) {
    while (index + 1 < parts_.size() && t[i + 1] >= parts_[index + 1].from) {
      const double share = (parts_[index + 1].from - t[i]) / (t[i + 1] - t[i]);
      s = slide_toward(span, parts_[index].bezier.end() - chord_.a,
                       sample_at[i] - (1 - share) * sample_at[0], 2, from.s, sample_at[i]);
      advance(pairing(s, 1));
      ++index;
      from = pairing(s, 0);
    }
    advance(pairing(sample_at[i], local(t[i + 1])));
  }
  return worst;
}

double RunTarget::bound(Spline& spline, double limit) const {
  if (is_straight())
    return straight_bound({spline.ends.start, spline.ends.end},
                          std::span(spline.controls).first(spline.count));
  for (int i = 1; i <= spline.count * samples; ++i)
    spline.t[i] = std::max(spline.t[i], spline.t[i - 1]);
  double worst = 0;
  for (int i = 0; i < spline.count && worst <= limit; ++i)
    worst = std::max(worst, span_bound(spline.span(i), spline.parameters(i), limit));
  return worst;
}

}  // namespace CONIFY_NAMESPACE
