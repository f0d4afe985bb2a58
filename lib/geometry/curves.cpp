#include "conify/curves.hpp"

#include "geometry/bezier.hpp"
#include "geometry/ellipse.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Chord {
  Line operator()(const Line& line) const { return line; }
  Line operator()(const Quad& quad) const { return {quad.a, quad.c}; }
  Line operator()(const Conic& conic) const { return {conic.a, conic.c}; }
  Line operator()(const Cubic& cubic) const { return {cubic.a, cubic.d}; }
  Line operator()(const WeightedCubic& cubic) const { return {cubic.a, cubic.d}; }
  Line operator()(const Arc& arc) const { return {arc.from, arc.to}; }
};

struct Image {
  const Affine& m;

  Curve operator()(const Line& l) const { return Line{m * l.a, m * l.b}; }
  Curve operator()(const Quad& q) const { return Quad{m * q.a, m * q.b, m * q.c}; }
  Curve operator()(const Conic& k) const { return Conic{m * k.a, m * k.b, m * k.c, k.lambda}; }
  Curve operator()(const Cubic& c) const { return Cubic{m * c.a, m * c.b, m * c.c, m * c.d}; }
  Curve operator()(const WeightedCubic& c) const {
    return WeightedCubic{m * c.a, m * c.b, m * c.c, m * c.d, c.weight_b, c.weight_c};
  }
  Curve operator()(const Arc& arc) const {
    const auto ellipse = centre_form(arc);
    if (!ellipse || determinant(m) == 0) return Line{m * arc.from, m * arc.to};
    const Affine linear{m.a, m.b, m.c, m.d};
    Arc image = endpoint_form(
        {m * arc.from, m * arc.to, linear * ellipse->u, linear * ellipse->v, ellipse->sweep});
    // Rounding must not make an ellipse of a circle.
    if (arc.radii.x == arc.radii.y && is_similarity(m)) image.radii.y = image.radii.x;
    return image;
  }
};

struct Reversal {
  Curve operator()(const Line& l) const { return Line{l.b, l.a}; }
  Curve operator()(const Quad& q) const { return Quad{q.c, q.b, q.a}; }
  Curve operator()(const Conic& k) const { return Conic{k.c, k.b, k.a, k.lambda}; }
  Curve operator()(const Cubic& c) const { return Cubic{c.d, c.c, c.b, c.a}; }
  Curve operator()(const WeightedCubic& c) const {
    return WeightedCubic{c.d, c.c, c.b, c.a, c.weight_c, c.weight_b};
  }
  Curve operator()(const Arc& a) const {
    return Arc{a.to, a.from, a.radii, a.rotation, a.large, !a.sweep};
  }
};

struct Splitting {
  double t;

  std::pair<Curve, Curve> operator()(const Line& l) const {
    const Point cut = lerp(l.a, l.b, t);
    return {Line{l.a, cut}, Line{cut, l.b}};
  }
  std::pair<Curve, Curve> operator()(const Arc& arc) const {
    const auto ellipse = centre_form(arc);
    const Point cut = point_at(arc, t);
    if (!ellipse) return {Arc{arc.from, cut, {}}, Arc{cut, arc.to, {}}};
    EllipseArc before = *ellipse, after = part(*ellipse, t * ellipse->sweep, ellipse->sweep);
    before.sweep *= t;
    before.end = cut;
    after.start = cut;
    return {endpoint_form(before), endpoint_form(after)};
  }
  template <class Kind>
  std::pair<Curve, Curve> operator()(const Kind& curve) const {
    return split(curve, t);
  }
};

template <class Make>
auto split_as(const Bezier& bezier, double t, Make make) {
  const auto [left, right] = split(bezier, t);
  return std::pair{make(normalized(left)), make(normalized(right))};
}

}  // namespace

Point start_point(const Curve& curve) { return std::visit(Chord{}, curve).a; }
Point end_point(const Curve& curve) { return std::visit(Chord{}, curve).b; }

Bezier with_own_parameter(const Curve& curve) {
  const auto* k = std::get_if<Conic>(&curve);
  return k != nullptr ? Bezier{2, {k->a, k->b, k->c}, {1, k->lambda, 1, 1}} : to_bezier(curve);
}

Point point_at(const Curve& curve, double t) {
  const auto* arc = std::get_if<Arc>(&curve);
  if (arc == nullptr) return point_at(with_own_parameter(curve), t);
  const auto ellipse = centre_form(*arc);
  return ellipse ? part(*ellipse, 0, t * ellipse->sweep).end : lerp(arc->from, arc->to, t);
}

std::pair<Curve, Curve> split(const Curve& curve, double t) {
  return std::visit(Splitting{t}, curve);
}

Curve reversed(const Curve& curve) { return std::visit(Reversal{}, curve); }

Curve transformed(const Affine& map, const Curve& curve) {
  return map == Affine() ? curve : std::visit(Image{map}, curve);
}

Box bounds(const Curve& curve) {
  Box box = unite(unite(Box{}, start_point(curve)), end_point(curve));
  for_each_bezier(curve, [&](const Bezier& bezier) {
    box = unite(box, bezier.end());
    if (std::all_of(bezier.p.begin(), bezier.p.begin() + bezier.degree + 1,
                    [&](Point p) { return unite(box, p) == box; }))
      return;
    for (const Point axis : {Point{1, 0}, Point{0, 1}})
      for (const double t : extremes(bezier, axis)) box = unite(box, point_at(bezier, t));
  });
  return box;
}

Point point_at(const Quad& quad, double t) { return point_at(to_bezier(quad), t); }
Point point_at(const Conic& conic, double t) { return point_at(with_own_parameter(conic), t); }
Point point_at(const Cubic& cubic, double t) { return point_at(to_bezier(cubic), t); }
Point point_at(const WeightedCubic& cubic, double t) { return point_at(to_bezier(cubic), t); }

std::pair<Quad, Quad> split(const Quad& quad, double t) {
  return split_as(to_bezier(quad), t, [](const Bezier& b) { return Quad{b.p[0], b.p[1], b.p[2]}; });
}

std::pair<Conic, Conic> split(const Conic& conic, double t) {
  return split_as(with_own_parameter(conic), t, [](const Bezier& b) {
    return Conic{b.p[0], b.p[1], b.p[2], b.w[1]};
  });
}

std::pair<Cubic, Cubic> split(const Cubic& cubic, double t) {
  return split_as(to_bezier(cubic), t, [](const Bezier& b) {
    return Cubic{b.p[0], b.p[1], b.p[2], b.p[3]};
  });
}

std::pair<WeightedCubic, WeightedCubic> split(const WeightedCubic& cubic, double t) {
  return split_as(to_bezier(cubic), t, [](const Bezier& b) {
    return WeightedCubic{b.p[0], b.p[1], b.p[2], b.p[3], b.w[1], b.w[2]};
  });
}

double curvature(const Quad& quad, double t) { return curvature(to_bezier(quad), t); }
double curvature(const Conic& conic, double t) { return curvature(to_bezier(conic), t); }
double curvature(const Cubic& cubic, double t) { return curvature(to_bezier(cubic), t); }
double curvature(const WeightedCubic& cubic, double t) { return curvature(to_bezier(cubic), t); }

std::optional<double> circular_lambda(Point a, Point b, Point c) {
  const double first = distance(a, b), second = distance(b, c);
  if (a == c || !(std::abs(first - second) <= 1e-9 * first)) return std::nullopt;
  return distance(a, c) / (first + second);
}

}  // namespace CONIFY_NAMESPACE
