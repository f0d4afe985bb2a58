#include "geometry/bezier.hpp"

#include "geometry/ellipse.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct ToBezier {
  Bezier operator()(const Line& l) const { return {1, {l.a, l.b}}; }
  Bezier operator()(const Quad& q) const { return {2, {q.a, q.b, q.c}}; }
  Bezier operator()(const Conic& k) const {
    if (k.lambda == 0) return {1, {k.a, k.c}};
    return {2, {k.a, k.b, k.c}, {1, k.lambda, 1, 1}};
  }
  Bezier operator()(const Cubic& c) const { return {3, {c.a, c.b, c.c, c.d}}; }
  Bezier operator()(const WeightedCubic& c) const {
    return {3, {c.a, c.b, c.c, c.d}, {1, c.weight_b, c.weight_c, 1}};
  }
  Bezier operator()(const Arc& /*arc*/) const { throw std::bad_variant_access(); }
};

// The Bernstein coefficients of P' times the squared weight, of degree 2 (degree - 1).
std::array<Point, 5> hodograph(const Bezier& b) {
  const auto edge = [&](int i, int j) { return (b.w[i] * b.w[j]) * (b.p[j] - b.p[i]); };
  if (b.degree == 1) return {edge(0, 1)};
  if (b.degree == 2) return {2 * edge(0, 1), edge(0, 2), 2 * edge(1, 2)};
  return {3 * edge(0, 1), 1.5 * edge(0, 2), 0.5 * edge(0, 3) + 1.5 * edge(1, 2), 1.5 * edge(1, 3),
          3 * edge(2, 3)};
}

double start_curvature(const Bezier& b) {
  const Point handle = b.p[1] - b.p[0];
  const double bend = cross(handle, b.p[2] - b.p[1]), reach = length(handle);
  if (reach == 0) {
    const double later = b.degree == 3 ? cross(b.p[2] - b.p[0], b.p[3] - b.p[2]) : 0;
    return later == 0 ? 0 : std::copysign(infinity, later);
  }
  if (bend == 0) return 0;
  return (b.degree - 1.0) / b.degree * b.w[0] * b.w[2] / square(b.w[1]) * bend /
         (reach * reach * reach);
}

}  // namespace

Bezier to_bezier(const Curve& curve) { return std::visit(ToBezier{}, curve); }

Curve to_curve(const Bezier& bezier) {
  const Bezier b = normalized(bezier);
  if (b.degree == 1) return Line{b.p[0], b.p[1]};
  if (b.degree == 2) {
    if (b.w[1] == 1) return Quad{b.p[0], b.p[1], b.p[2]};
    return Conic{b.p[0], b.p[1], b.p[2], b.w[1]};
  }
  if (b.is_polynomial()) return Cubic{b.p[0], b.p[1], b.p[2], b.p[3]};
  return WeightedCubic{b.p[0], b.p[1], b.p[2], b.p[3], b.w[1], b.w[2]};
}

Bezier normalized(Bezier b) {
  const double first = b.w[0], last = b.w[b.degree];
  if (first == 1 && last == 1) return b;
  if (b.degree == 2) b.w[1] /= std::sqrt(first * last);
  if (b.degree == 3) {
    const double ratio = std::cbrt(first / last);
    b.w[1] *= ratio / first;
    b.w[2] *= ratio * ratio / first;
  }
  b.w[0] = b.w[b.degree] = 1;
  return b;
}

Bezier elevated(const Bezier& b) {
  const double first = (1 + 2 * b.w[1]) / 3, pull = 2 * b.w[1] / (1 + 2 * b.w[1]);
  return {3,
          {b.p[0], lerp(b.p[0], b.p[1], pull), lerp(b.p[2], b.p[1], pull), b.p[2]},
          {1, first, first, 1}};
}

Bezier reversed(Bezier b) {
  std::reverse(b.p.begin(), b.p.begin() + b.degree + 1);
  std::reverse(b.w.begin(), b.w.begin() + b.degree + 1);
  return b;
}

namespace {

// Moves each of the first `count` points toward the next.
[[gnu::always_inline]] inline void casteljau_step(Bezier& b, int count, double t) {
  for (int i = 0; i < count; ++i) {
    const double pull = t * b.w[i + 1];
    const double weight = b.w[i] == b.w[i + 1] ? b.w[i] : (1 - t) * b.w[i] + pull;
    b.p[i] = pull >= weight ? b.p[i + 1] : lerp(b.p[i], b.p[i + 1], pull / weight);
    b.w[i] = weight;
  }
}

}  // namespace

std::pair<Bezier, Bezier> split(const Bezier& bezier, double t) {
  std::pair<Bezier, Bezier> parts(bezier, bezier);
  auto& [left, right] = parts;
  for (int n = bezier.degree; n > 0; --n) {
    casteljau_step(right, n, t);
    left.p[bezier.degree - n + 1] = right.p[0];
    left.w[bezier.degree - n + 1] = right.w[0];
  }
  return parts;
}

std::vector<Bezier> backward(std::span<const Bezier> curves) {
  std::vector<Bezier> result(curves.rbegin(), curves.rend());
  for (Bezier& curve : result) curve = reversed(curve);
  return result;
}

Bezier piece_between(Bezier bezier, double from, double to) {
  if (to < 1) bezier = split(bezier, to).first;
  return from > 0 ? split(bezier, from / to).second : bezier;
}

Bezier part_between(Bezier bezier, double from, double to) {
  return from > to ? reversed(part_between(bezier, to, from))
                   : normalized(piece_between(bezier, from, to));
}

Bezier with_ends_at(Bezier b, Point start, Point end) {
  if (b.degree == 3 && start != b.p[0]) b.p[1] = b.p[1] + (start - b.p[0]);
  if (b.degree == 3 && end != b.p[3]) b.p[2] = b.p[2] + (end - b.p[3]);
  b.p[0] = start;
  b.p[b.degree] = end;
  return b;
}

Curve with_ends(Curve curve, Point start, Point end) {
  if (auto* arc = std::get_if<Arc>(&curve)) {
    arc->from = start;
    arc->to = end;
    return curve;
  }
  Bezier bezier = to_bezier(curve);
  bezier.p[0] = start;
  bezier.p[bezier.degree] = end;
  return to_curve(bezier);
}

std::vector<Bezier> split_all(Bezier bezier, std::span<const double> cuts) {
  std::vector<Bezier> parts;
  double done = 0;
  for (const double t : cuts) {
    const auto [left, right] = split(bezier, (t - done) / (1 - done));
    parts.push_back(normalized(left));
    bezier = right;
    done = t;
  }
  parts.push_back(normalized(bezier));
  return parts;
}

Point point_at(const Bezier& bezier, double t) {
  Bezier rest = bezier;
  for (int n = bezier.degree; n > 0; --n) casteljau_step(rest, n, t);
  return rest.p[0];
}

double curvature(const Bezier& bezier, double t) {
  if (bezier.degree == 1) return 0;
  const auto [left, right] = split(bezier, t);
  return t <= 0.5 ? start_curvature(right) : 0 - start_curvature(reversed(left));
}

double polygon_length(const Bezier& b) {
  double sum = 0;
  for (int i = 0; i < b.degree; ++i) sum += distance(b.p[i], b.p[i + 1]);
  return sum;
}

bool is_straight(const Bezier& b) {
  Point longest;
  for (const Point p : b.points())
    if (length_squared(p - b.p[0]) > length_squared(longest)) longest = p - b.p[0];
  return ranges::all_of(b.points(), [&](Point p) {
    return std::abs(cross(longest, p - b.p[0])) <= 1e-9 * length_squared(longest);
  });
}

Roots extremes(const Bezier& bezier, Point axis) {
  const std::array<Point, 5> velocity = hodograph(bezier);
  std::array<double, 5> along{};
  std::transform(velocity.begin(), velocity.end(), along.begin(),
                 [&](Point v) { return dot(v, axis); });
  return sign_changes(std::span(along).first(2 * bezier.degree - 1));
}

Roots inflections(const Bezier& b) {
  if (b.degree < 3) return {};
  // P' x P'' has the sign of det(H, H', H'') of the homogeneous curve H, a cubic in t.
  const auto volume = [&](int i, int j, int k) {
    return b.w[i] * b.w[j] * b.w[k] * cross(b.p[j] - b.p[i], b.p[k] - b.p[i]);
  };
  return sign_changes(
      std::array{3 * volume(0, 1, 2), volume(0, 1, 3), volume(0, 2, 3), 3 * volume(1, 2, 3)});
}

Roots cusps(const Bezier& b) {
  Roots found;
  if (b.degree == 1) return found;
  // A curve whose control polygon only advances along the chord cannot turn back.
  const Point chord = b.end() - b.start();
  if (dot(b.p[1] - b.p[0], chord) >= 0 && dot(b.p[2] - b.p[1], chord) > 0 &&
      dot(b.end() - b.p[2], chord) >= 0)
    return found;
  // At a cusp every component turns back, but one of them may be flat there.
  for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
    for (const double t : extremes(b, axis)) {
      const auto [left, right] = split(b, t);
      const double handles = distance(left.p[b.degree - 1], right.p[1]);
      const double reach = std::min(polygon_length(left), polygon_length(right));
      const bool known =
          std::any_of(found.begin(), found.end(), [&](double u) { return std::abs(u - t) < 1e-6; });
      if (handles < 1e-7 * reach && !known && found.count < 2) found.add(t);
    }
  }
  if (found.count == 2 && found.values[0] > found.values[1])
    std::swap(found.values[0], found.values[1]);
  return found;
}

double separation(std::span<const Bezier> first, std::span<const Bezier> second) {
  if (first.size() != second.size()) return infinity;
  double worst = 0;
  for (std::size_t k = 0; k < first.size(); ++k) {
    const Bezier &a = first[k], &b = second[k];
    if (a.degree != b.degree) return infinity;
    double moved = 0, reweighed = 0;
    for (int i = 0; i <= a.degree; ++i) {
      moved = std::max(moved, distance(a.p[i], b.p[i]));
      reweighed = std::max(reweighed, std::abs(a.w[i] - b.w[i]) / std::min(a.w[i], b.w[i]));
    }
    worst = std::max(worst, moved + reweighed * polygon_length(a));
  }
  return worst;
}

Point start_tangent(const Curve& curve) {
  const auto* arc = std::get_if<Arc>(&curve);
  if (arc == nullptr) return start_tangent(to_bezier(curve));
  const auto ellipse = centre_form(*arc);
  return ellipse ? ellipse->v : arc->to - arc->from;
}

Point end_tangent(const Curve& curve) {
  return std::holds_alternative<Arc>(curve) ? -start_tangent(reversed(curve))
                                            : end_tangent(to_bezier(curve));
}

}  // namespace CONIFY_NAMESPACE
