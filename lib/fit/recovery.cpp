#include "fit/recovery.hpp"

#include "fit/curve_fit.hpp"
#include "geometry/implicit_arcs.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// How far an end tangent may turn, which keeps a smooth join with a neighbour smooth.
constexpr double tangent_slack = radians(3);

std::vector<Point> points_along(std::span<const Bezier> run) {
  std::vector<Point> points;
  points.reserve(run.size() * samples);
  for (const Bezier& curve : run)
    for (const double t : sample_at) points.push_back(point_at(curve, t));
  return points;
}

// From a parameter that lies toward a point, these reach the one that is nearest to it.
constexpr int sliding_steps = 3;

// A proof stops as soon as it is within its limit. What it leaves goes to the passes that follow,
// so a smaller limit is tried first.
template <class Target>
double tight_bound(const PolynomialCurve& piece, const Target& target, double limit) {
  const double bound = prove_whole(piece, target, limit / 4);
  return bound <= limit ? bound : prove_whole(piece, target, limit);
}

std::optional<Recovered> on_ellipse(const std::optional<Implicit>& conic,
                                    std::span<const Bezier> run, Point end, double sense,
                                    double limit) {
  auto arc = conic ? whole_ellipse(*conic, run.front().start(), sense) : std::nullopt;
  if (!arc) return std::nullopt;
  const EllipseArc whole = *arc;
  double angle = 0, error = 0;
  for (const Bezier& curve : run) {
    const bool closes = &curve == &run.back() && end == whole.start;
    const double toward = angle_toward(whole, curve.end(), angle) / (2 * pi);
    if (!closes && !(toward < 1)) return std::nullopt;
    const double next = 2 * pi *
                        (closes ? 1
                                : slide_toward(EllipseCurve(whole), curve.end() - whole.start,
                                               toward, sliding_steps));
    if (!(next > angle)) return std::nullopt;
    const EllipseArc piece = part(whole, angle, next);
    error = std::max(error, tight_bound(numerator(curve, piece.start), EllipseCurve(piece), limit));
    if (error > limit) return std::nullopt;
    angle = next;
  }
  arc = part(whole, 0, angle);
  error += 2 * distance(arc->end, end);
  arc->end = end;
  const Ends ends = ends_of(*arc);
  const int count = static_cast<int>(std::min(to_conics(*arc).size(), run.size()));
  if (error > limit || angle < radians(1) || angle / count > radians(170) ||
      std::abs(angle_between(ends.start_tangent, start_tangent(run.front()))) > tangent_slack ||
      std::abs(angle_between(ends.end_tangent, end_tangent(run.back()))) > tangent_slack)
    return std::nullopt;
  return Recovered{to_conics(*arc, count), error};
}

std::optional<Recovered> on_conic(const Conic& conic, std::span<const Bezier> run, double limit) {
  std::vector<double> cuts;
  for (const Bezier& curve : run.first(run.size() - 1)) {
    const double t = slide_toward(RationalCurve(to_bezier(conic), conic.a), curve.end() - conic.a,
                                  barycentric(conic.a, conic.b, conic.c, curve.end()).parameter(),
                                  sliding_steps);
    if (!(t > (cuts.empty() ? 0 : cuts.back()) && t < 1)) return std::nullopt;
    cuts.push_back(t);
  }
  const std::vector<Bezier> parts = split_all(to_bezier(conic), cuts);
  double error = 0;
  for (std::size_t i = 0; i < run.size() && error <= limit; ++i) {
    const Point origin = parts[i].start();
    error = std::max(
        error, tight_bound(numerator(run[i], origin), RationalCurve(parts[i], origin), limit));
  }
  return error <= limit ? std::optional(Recovered{{conic}, error}) : std::nullopt;
}

// The conics on the run's own end tangents, whose only freedom is lambda.
std::optional<Recovered> on_tangents(std::span<const Bezier> run, std::span<const Point> points,
                                     double limit) {
  const Point a = run.front().start(), c = run.back().end();
  const auto b = apex(a, start_tangent(run.front()), c, end_tangent(run.back()));
  // Near a half turn the tangents meet too far away to be of use.
  if (!b || dot(unit(*b - a), unit(c - *b)) < std::cos(radians(170))) return std::nullopt;
  if (auto parabola = on_conic({a, *b, c, 1}, run, limit)) return parabola;
  // Least squares on beta = lambda 2 sqrt(alpha gamma), which favours the middle, where lambda
  // tells.
  double top = 0, bottom = 0;
  for (const Point p : points) {
    const Barycentric at = barycentric(a, *b, c, p);
    if (!at.is_inside()) continue;
    const double weight = at.alpha * at.gamma * square(at.beta);
    top += weight * at.lambda();
    bottom += weight;
  }
  return top > 0 ? on_conic({a, *b, c, top / bottom}, run, limit) : std::nullopt;
}

}  // namespace

std::optional<Recovered> recover(std::span<const Bezier> run, Point end, double sense,
                                 double limit) {
  const Point start = run.front().start();
  limit -= 1e-13 * (magnitude(start) + polygon_length(run.front()));
  // An editor puts the nodes, and the middle of each cubic, on the true curve, so these give the
  // radius that was meant. Points all along give the nearest one.
  std::vector<Point> nodes, marks;
  for (const Bezier& curve : run) {
    nodes.push_back(curve.end());
    marks.push_back(curve.end());
    if (curve.degree == 3) marks.push_back(point_at(curve, 0.5));
  }
  const std::vector<Point> points = points_along(run);
  const auto fitted = [&](std::span<const Point> near, bool circle) {
    return on_ellipse(conic_near(start, end, near, circle), run, end, sense, limit);
  };
  if (auto circle = fitted(run.size() > 2 ? nodes : marks, true)) return circle;
  if (auto circle = fitted(points, true)) return circle;
  if (end == run.back().end())
    if (auto conic = on_tangents(run, points, limit)) return conic;
  if (auto ellipse = fitted(marks, false)) return ellipse;
  return fitted(points, false);
}

}  // namespace CONIFY_NAMESPACE
