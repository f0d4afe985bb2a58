#include "fit/simplify/samples.hpp"

#include "geometry/linear_solve.hpp"

namespace conify::simplify {
namespace {

// Beyond these, an arc is too flat or too nearly closed to be of use.
constexpr double largest_radius_in_chords = 5000, largest_centre_height = 11;
constexpr double least_determinant = 1e-3;  // below it, the conic is nearly a parabola
constexpr double shortest_arc_chord = 0.5, largest_arc_error = 1e3;  // in limits

// Where the first sample lies from the start and the last from the end, in steps between samples.
constexpr double end_margin = 0.7;

double angle_for(const Node& node) {
  return node.kind == JointRule::Kind::corner ? node.tilt : node.tilt / 2;
}

// The samples in the frame where the ends are (-1, 0) and (1, 0).
SimdPoints in_chord_frame(const SampledSpan& span) {
  const Point half = span.end / 2, across = half / length_squared(half);
  const SimdPoints centred = span.points - half;
  return {dot(centred, across), dot(centred, perpendicular(across))};
}

// In that frame, the ellipse x^2 - 1 + b x y + c y^2 + e y = 0.
std::optional<ArcFit> arc_of(const SampledSpan& span, const SimdPoints& p, double b, double c,
                             double e) {
  const double determinant = 4 * c - b * b, half = length(span.end) / 2;
  if (!(determinant > least_determinant)) return std::nullopt;
  const SimdFloats value = p.x * p.x - 1 + p.y * (b * p.x + c * p.y + e);
  const SimdPoints gradient{2 * p.x + b * p.y, b * p.x + 2 * c * p.y + e};
  const double error = half * std::sqrt(largest(value * value / (dot(gradient, gradient) + 1e-12)));
  const double side = sum(p.y), centre_height = -2 * e / determinant;
  const bool large = centre_height * side > 0;
  if (!(error < largest_arc_error) || (large && std::abs(centre_height) > largest_centre_height))
    return std::nullopt;
  const double level = 1 - e * centre_height / 2, gap = std::sqrt(square(1 - c) + square(b));
  const Point radii{std::sqrt(2 * level / (1 + c + gap)), std::sqrt(2 * level / (1 + c - gap))};
  if (!(radii.y < 2 * largest_radius_in_chords)) return std::nullopt;
  const double rotation =
      gap > 0 ? degrees(std::atan2(b, 1 - c) / 2 + std::atan2(span.end.y, span.end.x)) : 0;
  return ArcFit{
      {span.origin, span.global(span.end), half * span.unit * radii, rotation, large, side < 0},
      error};
}

}  // namespace

SampledSpan span_between(const Chain& chain, const Node& first, const Node& last) {
  const Chain::Mark *start = &chain.marks()[first.mark], *end = &chain.marks()[last.mark];
  const double length = end->length - start->length, effort = end->effort - start->effort;
  SampledSpan span;
  span.origin = first.position;
  span.unit = chain.limit();
  span.end = span.local(last.position);
  span.length = length / span.unit;
  span.start_heading = first.out;
  span.end_heading = last.in;
  span.start_angle = angle_for(first);
  span.end_angle = angle_for(last);

  // Half by length and half by effort, so that a tight bend gets its samples too.
  const double per_length = 1 / std::max(length, 1e-9 * span.unit), per_unit = 1 / span.unit;
  const double by_effort = effort > 0 ? 0.5 / effort : 0;
  const double by_length = (effort > 0 ? 0.5 : 1) * per_length;
  const auto share = [&](const Chain::Mark& mark) {
    return (mark.length - start->length) * by_length + (mark.effort - start->effort) * by_effort;
  };
  const Chain::Mark* next = start + 1;
  double low = 0, high = share(*next);  // the shares of the marks before and at `next`
  for (int i = 0; i < simd_width; ++i) {
    const double wanted = (i + end_margin) / (simd_width - 1 + 2 * end_margin);
    while (high < wanted && next < end) {
      constexpr int stride = 16;
      while (end - next > stride && share(next[stride]) < wanted) next += stride;
      low = share(*next);
      high = share(*++next);
    }
    const Chain::Mark& before = next[-1];
    const double t = high > low ? std::min((wanted - low) / (high - low), 1.0) : 0;
    const Point p = chain.at(before.place + t * (next->place - before.place)).position;
    span.points.x.set(i, (p.x - span.origin.x) * per_unit);
    span.points.y.set(i, (p.y - span.origin.y) * per_unit);
    span.along.set(
        i, (before.length + t * (next->length - before.length) - start->length) * per_length);
  }
  return span;
}

double chord_error(const SampledSpan& span) {
  const SimdFloats t =
      clamped(dot(span.points, span.end / (length_squared(span.end) + 1e-12)), 0, 1);
  const SimdPoints apart{span.points.x - t * span.end.x, span.points.y - t * span.end.y};
  return std::sqrt(largest(dot(apart, apart)));
}

std::optional<ArcFit> fit_circle(const SampledSpan& span) {
  if (length_squared(span.end) < square(shortest_arc_chord)) return std::nullopt;
  const SimdPoints p = in_chord_frame(span);
  const double height = sum(p.y * p.y);
  if (!(height > 1e-12)) return std::nullopt;
  return arc_of(span, p, 0, 1, sum(p.y * (1 - dot(p, p))) / height);
}

std::optional<ArcFit> fit_ellipse(const SampledSpan& span) {
  if (length_squared(span.end) < square(shortest_arc_chord)) return std::nullopt;
  const SimdPoints p = in_chord_frame(span);
  LeastSquares equations(3);
  equations.add(std::array{p.x * p.y, p.y * p.y, p.y}, 1 - p.x * p.x,
                [](const SimdFloats& each) { return sum(each); });
  const auto solved = equations.solve();
  return solved ? arc_of(span, p, (*solved)[0], (*solved)[1], (*solved)[2]) : std::nullopt;
}

double ellipse_error(const SampledSpan& span, const EllipseArc& arc) {
  // With the conjugate radii as its axes, the ellipse is the unit circle.
  const double scale = span.unit / cross(arc.u, arc.v);
  const Point to_x = -scale * perpendicular(arc.v), to_y = scale * perpendicular(arc.u);
  const SimdPoints centred = span.points - span.local(arc.start - arc.u);
  const SimdPoints p{dot(centred, to_x), dot(centred, to_y)};
  const SimdPoints gradient{p.x * to_x.x + p.y * to_y.x, p.x * to_x.y + p.y * to_y.y};
  const SimdFloats value = dot(p, p) - 1;
  return std::sqrt(largest(value * value / (dot(gradient, gradient) + 1e-30))) / 2;
}

}  // namespace conify::simplify
