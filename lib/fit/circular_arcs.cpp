// Circular arcs for a curve, as cutters and plotters want them. Each is about the longest that
// holds from where the last one ended, and goes through both ends and the middle of its part.
#include "fit/curve_fit.hpp"
#include "outline/validation.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// These two only change the counts. A part is bounded in slices, since control points overstate.
constexpr int slices_of_bound = 8;
constexpr int length_refinements = 5;

// The points p with curvature |p|^2 = 2 normal . p, from the arc's start. Unlike a centre, this
// form stays precise as the arc gets flat.
struct CircularArc {
  Point start, chord;
  Point first_tangent, last_tangent;
  double curvature;
};

// The proof needs a sector of less than a half turn.
constexpr double widest_arc = 0.9 * pi;

std::optional<CircularArc> arc_through(Point start, Point middle, Point end) {
  const double half_turn = angle_between(middle - start, end - middle);
  const Point chord = end - start;
  if (half_turn == 0 || !(std::abs(half_turn) < widest_arc / 2) || chord == Point{})
    return std::nullopt;
  return CircularArc{start, chord, rotated(unit(chord), direction(-half_turn)),
                     rotated(unit(chord), direction(half_turn)),
                     2 * std::sin(half_turn) / length(chord)};
}

// The largest size of f = curvature |p|^2 - 2 normal . p on the curve, at most. It is a rational
// function of twice the curve's degree, and lies between the ratios of its Bernstein coefficients.
double largest_residual(const Bezier& curve, const CircularArc& arc) {
  constexpr std::array<std::array<double, 4>, 4> binomials{{{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}}};
  const Point normal = perpendicular(arc.first_tangent);
  std::array<double, 7> numerator{}, denominator{};
  for (int i = 0; i <= curve.degree; ++i) {
    for (int j = 0; j <= curve.degree; ++j) {
      const Point p = curve.p[i] - arc.start, q = curve.p[j] - arc.start;
      const double weight =
          binomials[curve.degree][i] * binomials[curve.degree][j] * curve.w[i] * curve.w[j];
      numerator[i + j] += weight * (arc.curvature * dot(p, q) - dot(normal, p + q));
      denominator[i + j] += weight;
    }
  }
  double most = 0;
  for (int k = 0; k <= 2 * curve.degree; ++k)
    if (denominator[k] > 0) most = std::max(most, std::abs(numerator[k]) / denominator[k]);
  return most;
}

// Whether it stays between the radii to the arc's ends. Every radius between them then meets both
// the curve and the arc, so a bound along the radii holds both ways.
bool is_in_sector(const Bezier& curve, const CircularArc& arc, double noise) {
  return ranges::all_of(curve.points(), [&](Point p) {
    return dot(p - arc.start, arc.first_tangent) >= -noise &&
           dot(p - arc.start - arc.chord, arc.last_tangent) <= noise;
  });
}

double distance_from_arc(const Bezier& curve, const CircularArc& arc) {
  const double noise = noise_at(magnitude(curve));
  double residual = 0;
  for (int i = 0; i < slices_of_bound; ++i) {
    const Bezier slice =
        part_between(curve, 1.0 * i / slices_of_bound, (i + 1.0) / slices_of_bound);
    if (!is_in_sector(slice, arc, noise)) return infinity;
    residual = std::max(residual, largest_residual(slice, arc));
  }
  // At the distance d inside the circle, |f| = d (2 - |curvature| d). Outside it is larger.
  const double root = 1 - std::abs(arc.curvature) * residual;
  return root > 0 ? residual / (1 + std::sqrt(root)) : infinity;
}

struct FittedPart {
  Curve curve;
  double error;
};

std::optional<FittedPart> line_or_arc(const Bezier& part, double limit) {
  const Point start = part.start(), end = part.end();
  if (const double error = distance_from_chord(part); error <= limit)
    return FittedPart{Line{start, end}, error};
  const auto arc = arc_through(start, point_at(part, 0.5), end);
  if (!arc) return std::nullopt;
  const double radius = 1 / std::abs(arc->curvature), error = distance_from_arc(part, *arc);
  if (!(error <= limit)) return std::nullopt;
  return FittedPart{Arc{start, end, {radius, radius}, 0, false, arc->curvature > 0}, error};
}

// Takes about the longest start off the curve. Returns nothing if that is all of it.
std::optional<Bezier> add_longest_start(const Bezier& curve, CurveFit& progress) {
  const auto fit_up_to = [&](double t) {
    return line_or_arc(t == 1 ? curve : normalized(split(curve, t).first), progress.limit());
  };
  double holds = 1;
  std::optional<FittedPart> best = fit_up_to(holds);
  for (int depth = 0; !best; ++depth) {
    progress.require_progress(depth);
    holds /= 2;
    best = fit_up_to(holds);
  }
  double step = holds;
  for (int round = 0; holds < 1 && round < length_refinements; ++round) {
    step /= 2;
    if (const auto longer = fit_up_to(holds + step)) {
      best = longer;
      holds += step;
    }
  }
  progress.add(best->curve, best->error);
  return holds < 1 ? std::optional(normalized(split(curve, holds).second)) : std::nullopt;
}

void add_circular_arcs(const Bezier& curve, CurveFit& progress, int /*depth*/) {
  for (std::optional<Bezier> rest = curve; rest;) rest = add_longest_start(*rest, progress);
}

}  // namespace

double fit_circular_arcs(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(add_circular_arcs, curve, limit, out);
}

}  // namespace CONIFY_NAMESPACE
