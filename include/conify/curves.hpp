// Curves as values. The parameter t runs from 0 to 1.
#pragma once

#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "conify/point.hpp"

namespace CONIFY_NAMESPACE {

struct Line {
  Point a, b;
  bool operator==(const Line&) const = default;
};

// A quadratic Bézier from a to c with the control point b.
struct Quad {
  Point a, b, c;
  bool operator==(const Quad&) const = default;
};

// A rational quadratic from a to c, pulled toward b by the weight lambda >= 0. With u = 1 - t:
//   P(t) = (u^2 a + 2 lambda u t b + t^2 c) / (u^2 + 2 lambda u t + t^2)
// lambda = 0 gives the chord, < 1 an ellipse, 1 a parabola, > 1 a hyperbola.
struct Conic {
  Point a, b, c;
  double lambda = 1;
  bool operator==(const Conic&) const = default;
};

// A cubic Bézier from a to d.
struct Cubic {
  Point a, b, c, d;
  bool operator==(const Cubic&) const = default;
};

// A rational cubic with the weights 1, weight_b, weight_c, 1, all positive: what a perspective
// map makes of a cubic.
struct WeightedCubic {
  Point a, b, c, d;
  double weight_b = 1, weight_c = 1;
  bool operator==(const WeightedCubic&) const = default;
};

// An elliptical arc as SVG's A command gives it. The rotation is in degrees.
struct Arc {
  Point from, to, radii;
  double rotation = 0;
  bool large = false, sweep = false;
  bool operator==(const Arc&) const = default;
};

using Curve = std::variant<Line, Quad, Conic, Cubic, WeightedCubic, Arc>;

CONIFY_API Point start_point(const Curve& curve);
CONIFY_API Point end_point(const Curve& curve);

// The smallest box that holds the curve.
CONIFY_API Box bounds(const Curve& curve);

// An arc runs at an even angle.
CONIFY_API Point point_at(const Curve& curve, double t);
CONIFY_API Point point_at(const Quad& quad, double t);
CONIFY_API Point point_at(const Conic& conic, double t);
CONIFY_API Point point_at(const Cubic& cubic, double t);
CONIFY_API Point point_at(const WeightedCubic& cubic, double t);

// The parts before and after t, of the curve's own kind.
CONIFY_API std::pair<Curve, Curve> split(const Curve& curve, double t);
CONIFY_API std::pair<Quad, Quad> split(const Quad& quad, double t);
CONIFY_API std::pair<Conic, Conic> split(const Conic& conic, double t);
CONIFY_API std::pair<Cubic, Cubic> split(const Cubic& cubic, double t);
CONIFY_API std::pair<WeightedCubic, WeightedCubic> split(const WeightedCubic& cubic, double t);

// The same curve from its end to its start.
CONIFY_API Curve reversed(const Curve& curve);

// Its exact image, which is of the same kind unless the map flattens an arc.
CONIFY_API Curve transformed(const Affine& map, const Curve& curve);

// The signed area between the curve and its chord: positive where it turns from +x toward +y.
CONIFY_API double area(const Curve& curve);

// The parameter of the curve's point that is nearest to p.
CONIFY_API double nearest_parameter(const Curve& curve, Point p);

// Signed curvature, P' x P'' / |P'|^3: positive when the curve turns from +x toward +y.
// Where the curve stands still it is 0 on a straight curve and infinite on any other.
CONIFY_API double curvature(const Quad& quad, double t);
CONIFY_API double curvature(const Conic& conic, double t);
CONIFY_API double curvature(const Cubic& cubic, double t);
CONIFY_API double curvature(const WeightedCubic& cubic, double t);

// The lambda that makes (a, b, c) a circular arc: |c - a| / (2 |b - a|). Nothing unless b is
// equally far from a and c, to a relative 1e-9, and a differs from c.
CONIFY_API std::optional<double> circular_lambda(Point a, Point b, Point c);

// Conics of at most a quarter turn each that trace the arc exactly. By SVG's rules, equal ends
// give none, a zero radius gives the chord (lambda 0), and radii that are too small grow.
CONIFY_API std::vector<Conic> to_conics(const Arc& arc);

}  // namespace CONIFY_NAMESPACE
