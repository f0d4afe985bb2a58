// Cubics for a conic or weighted cubic: the fewest even parts that each take a single cubic.
#include "fit/curve_fit.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct SingleCubic {
  Cubic cubic;
  double error;
};

// The change in the two handle lengths that least squares on the offsets asks for.
Point handle_step(const Ends& ends, const Residuals& r, double damping) {
  Symmetric normal{damping, 0, damping};
  Point right;
  for (int i = 0; i < samples; ++i) {
    const double s = sample_at[i], u = 1 - s;
    const Point tangent{r.tangent_x[i], r.tangent_y[i]};
    const Point slope{3 * u * u * s * cross(tangent, ends.start_tangent),
                      -3 * u * s * s * cross(tangent, ends.end_tangent)};
    normal.xx += slope.x * slope.x;
    normal.xy += slope.x * slope.y;
    normal.yy += slope.y * slope.y;
    right = right - r.offset[i] * slope;
  }
  return Point{normal.yy * right.x - normal.xy * right.y,
               normal.xx * right.y - normal.xy * right.x} /
         (normal.xx * normal.yy - square(normal.xy));
}

std::optional<SingleCubic> single_cubic(const Bezier& curve, double limit) {
  const Point a = curve.start(), d = curve.end();
  const Ends ends = ends_of(curve);
  // For a conic these handles put the cubic through its shoulder.
  const auto handle = [&](int inner, Point end) {
    const double w = curve.w[inner];
    const double share = curve.degree == 2 ? 4 * w / (3 * (1 + w)) : 4 * w / (1 + 3 * w);
    return std::max(std::min(share, 1.0) * distance(curve.p[inner], end), 1e-6 * distance(a, d));
  };
  Point handles{handle(1, a), handle(curve.degree - 1, d)};
  const auto cubic = [&] {
    return Cubic{a, a + handles.x * ends.start_tangent, d - handles.y * ends.end_tangent, d};
  };
  if (const double error = strip_distance(curve, std::array{cubic().b, cubic().c}); error <= limit)
    return SingleCubic{cubic(), error};
  if (is_steep(curve)) return std::nullopt;

  const RationalCurve target(curve, a);
  std::array<double, samples + 1> t;
  even_parameters(target.like_lambda(), t);
  for (int round = 0; round < 5; ++round) {
    const Cubic c = cubic();
    const PolynomialCurve piece = power_form({}, c.b - a, c.c - a, d - a);
    Residuals residuals;
    const double offset = match(piece, target, t.data(), limit, residuals);
    t[samples] = 1;
    if (offset <= limit) {
      if (const double error = prove(piece, target, t.data(), limit); error <= limit)
        return SingleCubic{c, error};
    }
    const Point step = handle_step(ends, residuals, 0.01 * offset / polygon_length(curve) + 1e-14);
    if (!is_finite(step)) break;
    handles = {std::max(handles.x + step.x, 0.3 * handles.x),
               std::max(handles.y + step.y, 0.3 * handles.y)};
  }
  return std::nullopt;
}

bool try_parts(const std::vector<Bezier>& parts, CurveFit& progress) {
  std::vector<SingleCubic> singles;
  for (const Bezier& piece : parts) {
    const auto single = single_cubic(piece, progress.limit());
    if (!single) return false;
    singles.push_back(*single);
  }
  for (const SingleCubic& single : singles) progress.add(single.cubic, single.error);
  return true;
}

constexpr int most_parts = 12;

void add_cubics(const Bezier& curve, CurveFit& progress, int depth) {
  if (try_line(curve, progress)) return;
  if (depth == 0 && fit_between_cusps(curve, progress, add_cubics)) return;
  for (int count = 1; count <= (is_steep(curve) ? 1 : most_parts); ++count) {
    std::array<double, most_parts + 1> t;
    even_parameters(std::max(like_lambda(curve), 0.0), std::span(t).first(count + 1));
    if (try_parts(split_all(curve, std::span(t).subspan(1, count - 1)), progress)) return;
  }
  progress.require_progress(depth);
  for (const Bezier& half : halves(curve)) add_cubics(half, progress, depth + 1);
}

void add_cubics(const EllipseArc& arc, CurveFit& progress, int depth) {
  for (int count = 1 + static_cast<int>(arc.sweep / radians(150)); count <= most_parts; ++count) {
    std::vector<Bezier> parts;
    for (const Conic& conic : to_conics(arc, count)) parts.push_back(to_bezier(conic));
    if (try_parts(parts, progress)) return;
  }
  progress.require_progress(depth);
  for (const EllipseArc& half : halves(arc)) add_cubics(half, progress, depth + 1);
}

}  // namespace

double fit_cubics(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(add_cubics, curve, limit, out);
}

double fit_cubics(const EllipseArc& arc, double limit, std::vector<Curve>& out) {
  return fit_with(add_cubics, arc, limit, out);
}

}  // namespace CONIFY_NAMESPACE
