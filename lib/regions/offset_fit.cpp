// The cubic has the offset's ends and end tangents. The lengths of its handles are found by least
// squares on the distances along the normals of samples, which then slide to their nearest points.
#include "regions/offset_fit.hpp"

#include "fit/curve_fit.hpp"
#include "geometry/linear_solve.hpp"

namespace conify::regions {
namespace {

constexpr int steps = 16;

// The samples show the whole offset only if the curve turns little between two of them.
constexpr double most_step_turn = 0.15;  // in radians
constexpr double between_samples = 1.1;  // what the error at the samples is multiplied by

// Where the offset is this slow beside the curve, it may stand still between samples.
constexpr double near_fold = 0.5;

using Points = std::array<Point, steps + 1>;

struct OffsetSamples {
  Points positions, headings;    // of the offset and of the curve, from the curve's start
  double least_pace = infinity;  // of the offset, as a share of the curve's
};

std::optional<OffsetSamples> sampled(const Bezier& curve, double radius) {
  const RationalCurve target(curve, curve.start());
  OffsetSamples samples;
  Point last;
  for (int i = 0; i <= steps; ++i) {
    const Jet jet = target.at(1.0 * i / steps);
    const Point heading = unit(i == 0       ? start_tangent(curve)
                               : i == steps ? end_tangent(curve)
                                            : jet.velocity);
    samples.headings[i] = heading;
    samples.positions[i] = jet.position - radius * perpendicular(heading);
    if (i > 0) {
      const Point before = samples.headings[i - 1];
      if (!(distance(before, heading) <= most_step_turn)) return std::nullopt;
      const double pace = 1 + radius * cross(before, heading) / distance(last, jet.position);
      samples.least_pace = std::min(samples.least_pace, pace);
    }
    last = jet.position;
  }
  return samples;
}

bool is_folded_at(const Bezier& curve, double radius, double t) {
  return 1 + radius * curvature(curve, t) < 0;
}

// A parameter at which the offset turns back. The very ends may be such places, and are left out.
std::optional<double> find_fold(const Bezier& curve, double radius) {
  constexpr double margin = 1.0 / 256;
  constexpr int bisections = 30;
  const bool starts_folded = is_folded_at(curve, radius, margin);
  for (int i = 1; i <= steps; ++i) {
    double low = std::max((i - 1.0) / steps, margin), high = std::min(1.0 * i / steps, 1 - margin);
    if (is_folded_at(curve, radius, high) == starts_folded) continue;
    for (int k = 0; k < bisections; ++k) {
      const double middle = (low + high) / 2;
      (is_folded_at(curve, radius, middle) == starts_folded ? low : high) = middle;
    }
    return high;
  }
  return std::nullopt;
}

// A centre of curvature, no further from the curve than the offset is.
struct Centre {
  double t, radius;
  Point position, heading;
};

Centre centre_at(const Bezier& curve, double radius, double t) {
  const auto [left, right] = split(curve, t);
  const Point heading = unit(t < 0.5 ? start_tangent(right) : end_tangent(left));
  const double own = 1 / std::max(-curvature(curve, t), 1 / radius);
  return {t, own, left.end() - own * perpendicular(heading), heading};
}

// The centres move along the normals, as far as the radius changes. So they leave their chord by at
// most half that change times the turn.
void add_centres(const Bezier& curve, double radius, double limit, const Centre& from,
                 const Centre& to, std::vector<Point>& out) {
  constexpr double least_step = 1e-6;
  const Centre middle = centre_at(curve, radius, (from.t + to.t) / 2);
  const double travel = std::abs(middle.radius - from.radius) + std::abs(to.radius - middle.radius);
  const double turn = distance(from.heading, middle.heading) + distance(middle.heading, to.heading);
  if (travel * turn <= 2 * limit || to.t - from.t < least_step) return out.push_back(to.position);
  add_centres(curve, radius, limit, from, middle, out);
  add_centres(curve, radius, limit, middle, to, out);
}

struct FittedOffset {
  Bezier curve;
  double error;
};

FittedOffset chord_fit(const Points& points) {
  const Line chord{points.front(), points.back()};
  double squared = 0;
  for (const Point p : points) squared = std::max(squared, squared_distance(chord, p));
  return {{1, {chord.a, chord.b}}, between_samples * std::sqrt(squared)};
}

// `sense` is -1 if the offset runs against the curve.
FittedOffset cubic_fit(const OffsetSamples& samples, double sense, double limit) {
  constexpr int rounds = 6;
  constexpr double sliding_weight = 0.05, hopeless = 30, widest_step = 0.25;
  const Points& points = samples.positions;
  std::array<double, steps + 1> u{};
  for (int i = 1; i <= steps; ++i) u[i] = u[i - 1] + distance(points[i - 1], points[i]);
  const double length = u[steps];
  for (double& each : u) each /= length;
  const Point start = points.front(), end = points.back();
  const Point in = sense * length * samples.headings.front(),
              out = -sense * length * samples.headings.back();
  const PolynomialCurve bare = power_form(start, start, end, end);
  FittedOffset fit{{}, infinity};
  for (int round = 0; round < rounds; ++round) {
    LeastSquares handles(2);
    for (int i = 1; i < steps; ++i) {
      const double first = 3 * u[i] * square(1 - u[i]), second = 3 * square(u[i]) * (1 - u[i]);
      const Point rest = points[i] - bare.at(u[i]).position, heading = samples.headings[i] / length;
      for (const Point axis : {perpendicular(heading), sliding_weight * heading})
        handles.add(std::array{first * dot(in, axis), second * dot(out, axis)}, dot(rest, axis));
    }
    Vector shares = handles.solve().value_or(Vector{});
    if (!(std::min(shares[0], shares[1]) > 0 && std::max(shares[0], shares[1]) < 1))
      shares = {1.0 / 3, 1.0 / 3};
    fit.curve = {3, {start, start + shares[0] * in, end + shares[1] * out, end}};
    const PolynomialCurve cubic = power_form(3, fit.curve.p);
    double squared = 0;
    for (int i = 1; i <= steps; ++i) {
      if (i < steps) u[i] = slide_toward(cubic, points[i], u[i], 2);
      squared = std::max(squared, length_squared(cubic.at(u[i]).position - points[i]));
      // The samples have to cover the cubic too.
      if (!(std::abs(u[i] - u[i - 1]) <= widest_step)) squared = infinity;
    }
    fit.error = between_samples * std::sqrt(squared);
    if (fit.error <= limit || (round > 1 && fit.error > hopeless * limit)) break;
  }
  return fit;
}

}  // namespace

OffsetFit fit_offset(const Bezier& curve, double radius, double limit) {
  const auto samples = is_steep(curve) ? std::nullopt : sampled(curve, radius);
  if (!samples) return {};
  bool is_folded = false;
  if (samples->least_pace < near_fold) {
    if (const auto fold = find_fold(curve, radius)) return {.cut = *fold};
    is_folded = is_folded_at(curve, radius, 0.5);
  }
  // A line makes kinks, so it has to be much nearer than a cubic.
  constexpr double straight_share = 0.125;
  FittedOffset fit = chord_fit(samples->positions);
  if (fit.error > straight_share * limit) fit = cubic_fit(*samples, is_folded ? -1 : 1, limit);
  if (!(fit.error <= limit)) return {};
  for (int i = 0; i <= fit.curve.degree; ++i) fit.curve.p[i] = fit.curve.p[i] + curve.start();
  OffsetFit result{.offset = fit.curve, .error = fit.error};
  if (!is_folded) return result;
  const Centre first = centre_at(curve, radius, 0);
  result.centres = {first.position};
  add_centres(curve, radius, limit, first, centre_at(curve, radius, 1), result.centres);
  result.error = limit;
  return result;
}

}  // namespace conify::regions
