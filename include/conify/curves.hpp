// Curves as values. The parameter t runs from 0 to 1.
#pragma once

#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "conify/point.hpp"

#pragma GCC visibility push(default)
namespace conify {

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

Point start_point(const Curve& curve);
Point end_point(const Curve& curve);

// The smallest box that holds the curve.
Box bounds(const Curve& curve);

Point point_at(const Quad& quad, double t);
Point point_at(const Conic& conic, double t);
Point point_at(const Cubic& cubic, double t);
Point point_at(const WeightedCubic& cubic, double t);

// The parts before and after t.
std::pair<Quad, Quad> split(const Quad& quad, double t);
std::pair<Conic, Conic> split(const Conic& conic, double t);
std::pair<Cubic, Cubic> split(const Cubic& cubic, double t);
std::pair<WeightedCubic, WeightedCubic> split(const WeightedCubic& cubic, double t);

// Signed curvature, P' x P'' / |P'|^3: positive when the curve turns from +x toward +y.
// Where the curve stands still it is 0 on a straight curve and infinite on any other.
double curvature(const Quad& quad, double t);
double curvature(const Conic& conic, double t);
double curvature(const Cubic& cubic, double t);
double curvature(const WeightedCubic& cubic, double t);

// The lambda that makes (a, b, c) a circular arc: |c - a| / (2 |b - a|). Nothing unless b is
// equally far from a and c, to a relative 1e-9, and a differs from c.
std::optional<double> circular_lambda(Point a, Point b, Point c);

// Conics of at most a quarter turn each that trace the arc exactly. By SVG's rules, equal ends
// give none, a zero radius gives the chord (lambda 0), and radii that are too small grow.
std::vector<Conic> to_conics(const Arc& arc);

}  // namespace conify
#pragma GCC visibility pop
