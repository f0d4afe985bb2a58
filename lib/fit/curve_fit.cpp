#include "fit/curve_fit.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
namespace CONIFY_NAMESPACE {

void require_precision(double magnitude, double tolerance) {
  if (!(magnitude <= limits::coordinate))
    throw Error(
        Code::past_limit,
        fmt::format("a coordinate is not finite or is past the limit of {:g}", limits::coordinate));
  const double least = std::max(limits::tolerance, limits::relative_tolerance * magnitude);
  if (!(tolerance >= least))
    throw Error(Code::tolerance_not_met,
                fmt::format("the tolerance cannot be met: it leaves {:.3g} units here, and the "
                            "limit for coordinates "
                            "as large as {:.3g} is {:.3g}; use a larger tolerance",
                            tolerance, magnitude, least));
}

CurveFit::CurveFit(double magnitude, double limit, std::vector<Curve>& out)
    : out_(out),
      first_(out.size()),
      noise_(1e-14 * magnitude),  // what the arithmetic itself may err by
      limit_(limit - noise_) {
  require_precision(magnitude, limit);
}

void CurveFit::add(const Curve& curve, double error) {
  if (out_.size() - first_ == limits::segments_per_curve)
    throw Error(Code::tolerance_not_met, fmt::format("the tolerance cannot be met within the limit "
                                                     "of {} segments for one curve; use a larger "
                                                     "tolerance",
                                                     limits::segments_per_curve));
  out_.push_back(curve);
  error_ = std::max(error_, error);
}

void CurveFit::require_progress(int depth) const {
  if (depth > 60)
    throw Error(
        Code::tolerance_not_met,
        fmt::format(
            "the tolerance cannot be met: no fit within {:.3g} was found; use a larger tolerance",
            limit_));
}

double magnitude(const Bezier& curve) {
  double most = 0, sum = 0;
  for (int i = 0; i <= curve.degree; ++i) {
    most = std::max(most, magnitude(curve.p[i]));
    sum += curve.p[i].x + curve.p[i].y + curve.w[i];
  }
  return std::isfinite(sum) ? most : infinity;
}

double magnitude(const EllipseArc& arc) {
  const double turn = std::min(arc.sweep, 1.0);
  return magnitude(arc.start) + turn * (turn * length(arc.u) + length(arc.v));
}

Ends ends_of(const Bezier& curve) {
  return {{}, unit(start_tangent(curve)), curve.end() - curve.start(), unit(end_tangent(curve))};
}

Ends ends_of(const EllipseArc& arc) {
  return {{}, unit(arc.v), arc.end - arc.start, unit(EllipseCurve(arc).at(1).velocity)};
}

double strip_distance(const Bezier& curve, std::span<const Point> controls) {
  const Point chord = curve.end() - curve.start();
  const double span = length_squared(chord);
  // The lowest and highest that a curve gets, if its inner points carry at most `share` of it.
  const auto heights = [&](std::span<const Point> inner, double share) {
    std::pair<double, double> range{0, 0};
    for (const Point p : inner) {
      const double along = dot(chord, p - curve.start());
      const double height = share * cross(chord, p - curve.start());
      if (along < -1e-15 * span || along > (1 + 1e-15) * span)
        return std::pair{-infinity, infinity};
      range = {std::min(range.first, height), std::max(range.second, height)};
    }
    return range;
  };
  const double pull = curve.degree == 2 ? curve.w[1] : 3 * std::max(curve.w[1], curve.w[2]);
  const auto [low, high] = heights(curve.points().subspan(1, curve.degree - 1), pull / (1 + pull));
  const auto [other_low, other_high] = heights(controls, controls.size() == 1 ? 0.5 : 0.75);
  return span > 0 ? std::max(high - other_low, other_high - low) / std::sqrt(span) : infinity;
}

bool has_stray_handle(const Bezier& curve, double slack) {
  // Browsers take a curve for a line where it strays by less than about this share of its length.
  constexpr double straight = 0.002;
  // Beyond this sine, a turned cap or mitre can be seen.
  constexpr double seen_turn = 0.01;
  const Point chord = curve.end() - curve.start();
  const auto is_stray = [&](Point handle) {
    const double squared = dot(handle, handle);
    return squared <= square(2 * slack) &&
           square(cross(chord, handle)) > square(seen_turn) * dot(chord, chord) * squared;
  };
  return curve.degree > 1 && (is_stray(start_tangent(curve)) || is_stray(end_tangent(curve))) &&
         distance_from_chord(curve) <= std::min(slack, straight * length(chord));
}

bool try_line(const Bezier& curve, CurveFit& progress) {
  // A tangent this near the chord, in radians, is the chord's; printing turns it by more.
  constexpr double same_direction = 1e-6;
  // Of the limit. A larger bend is drawn on purpose, and keeps its tangents.
  constexpr double stray_share = 0.05;
  const Point chord = curve.end() - curve.start();
  const auto along_chord = [&](Point tangent) {
    return std::abs(cross(chord, tangent)) <= same_direction * dot(chord, tangent);
  };
  double error = 0;
  if (along_chord(start_tangent(curve)) && along_chord(end_tangent(curve))) {
    error = std::min(strip_distance(curve, {}), polygon_length(curve));
    // With equal ends every tangent passes; only a speck may become a point.
    if (chord == Point{} && error > 1e-3 * progress.limit()) return false;
  } else if (has_stray_handle(curve, stray_share * progress.limit())) {
    error = distance_from_chord(curve);
  } else {
    // A curve as small as the noise in its coordinates has no tangents to keep.
    const double noise = 1e-14 * magnitude(curve.start());
    if (magnitude(chord) > noise) return false;
    error = polygon_length(curve);
    if (error > 4 * noise) return false;
  }
  if (!(error <= progress.limit())) return false;
  progress.add(Line{curve.start(), curve.end()}, error);
  return true;
}

bool fit_between_cusps(const Bezier& curve, CurveFit& progress,
                       void (*fit)(const Bezier&, CurveFit&, int depth)) {
  const Roots stops = cusps(curve);
  if (stops.count == 0) return false;
  std::vector<Bezier> parts = split_all(curve, {stops.begin(), stops.end()});
  // What is left of the handles at a cusp points anywhere; without them the tip is sharp.
  double moved = 0;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    Point &before = parts[i - 1].p[curve.degree - 1], &after = parts[i].p[1];
    moved += distance(before, after);
    before = after = parts[i].start();
  }
  if (moved > 0.1 * progress.limit()) return false;
  progress.set_aside(moved);
  for (const Bezier& piece : parts) fit(piece, progress, 1);
  return true;
}

std::array<Bezier, 2> halves(const Bezier& curve) {
  const auto [left, right] = split(curve, 0.5);
  return {normalized(left), normalized(right)};
}

std::array<EllipseArc, 2> halves(const EllipseArc& arc) {
  return {part(arc, 0, arc.sweep / 2), part(arc, arc.sweep / 2, arc.sweep)};
}

}  // namespace CONIFY_NAMESPACE
