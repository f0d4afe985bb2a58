// The curves that are fitted to, in the form that the inner loops want.
//
// A target gives its position and velocity at t in [0, 1], and bounds how far it departs, between
// two parameters, from the cubic with its positions and velocities there. Positions are relative
// to an origin near the curve, so that a small curve far out loses no digits.
#pragma once

#include "geometry/bezier.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/nearest.hpp"

namespace CONIFY_NAMESPACE {

// c0 + c1 t + c2 t^2 + c3 t^3
struct PolynomialCurve {
  Point c0, c1, c2, c3;

  Jet at(double t) const {
    const Point inner = c2 + t * c3, outer = c1 + t * inner;
    return {c0 + t * outer, outer + t * (inner + t * c3)};
  }
  static double remainder(double /*t*/, double /*step*/, const Jet& /*from*/, const Jet& /*to*/) {
    return 0;
  }
  // The lambda of the conic whose parameter runs most like this curve's; see even_parameters.
  static double like_lambda() { return 1; }
};

inline PolynomialCurve power_form(Point a, Point b, Point c) {
  return {a, 2 * (b - a), (a - b) + (c - b), {}};
}

inline PolynomialCurve power_form(Point a, Point b, Point c, Point d) {
  return {a, 3 * (b - a), 3 * ((a - b) + (c - b)), (d - a) + 3 * (b - c)};
}

// The power form of the first degree + 1 Bernstein coefficients.
inline PolynomialCurve power_form(int degree, const std::array<Point, 4>& p) {
  if (degree == 1) return {p[0], p[1] - p[0], {}, {}};
  return degree == 2 ? power_form(p[0], p[1], p[2]) : power_form(p[0], p[1], p[2], p[3]);
}

// The weighted points of a Bézier: the whole curve, if it is polynomial.
inline PolynomialCurve numerator(const Bezier& b, Point origin) {
  return power_form(b.degree, {b.w[0] * (b.p[0] - origin), b.w[1] * (b.p[1] - origin),
                               b.w[2] * (b.p[2] - origin), b.w[3] * (b.p[3] - origin)});
}

// The lambda of the conic with the same weight at t = 1/2 as this normalized Bézier.
inline double like_lambda(const Bezier& b) {
  return b.degree == 2 ? b.w[1] : (3 * (b.w[1] + b.w[2]) - 2) / 4;
}

// A normalized rational Bézier.
class RationalCurve {
 public:
  RationalCurve(const Bezier& b, Point origin)
      : top_(numerator(b, origin)), like_lambda_(std::max(conify::like_lambda(b), 0.0)) {
    const PolynomialCurve w = power_form(b.degree, {{{b.w[0]}, {b.w[1]}, {b.w[2]}, {b.w[3]}}});
    w1_ = w.c1.x;
    w2_ = w.c2.x;
    w3_ = w.c3.x;
    // The end terms alone sum to at least 1/4.
    const double inner = std::min({b.w[1], b.w[2], 1.0});
    inverse_least_weight_ = 1 / (0.25 + 0.75 * inner);
  }

  Jet at(double t) const {
    const double inner = w2_ + t * w3_, outer = w1_ + t * inner;
    const double inverse = 1 / (1 + t * outer), slope = outer + t * (inner + t * w3_);
    const Jet top = top_.at(t);
    const Point position = inverse * top.position;
    return {position, inverse * (top.velocity - slope * position)};
  }

  // With H the Hermite cubic in s = 0..1, numerator - weight H has double roots at both ends. So
  // it is s^2 (1 - s)^2 q(s), and the top three coefficients of weight H give the quadratic q.
  double remainder(double t, double step, const Jet& from, const Jet& to) const {
    const Point chord = to.position - from.position, h1 = step * from.velocity;
    const Point h3 = h1 + step * to.velocity - 2 * chord, h2 = chord - h1 - h3;
    const double v1 = step * (w1_ + t * (2 * w2_ + 3 * t * w3_));
    const double v2 = step * step * (w2_ + 3 * t * w3_), v3 = step * step * step * w3_;
    const Point q2 = v3 * h3, q1 = v3 * h2 + v2 * h3 + 2 * q2;
    const Point q0 = v3 * h1 + v2 * h2 + v1 * h3 + 2 * q1 - q2;
    const auto sum = [](Point p) { return std::abs(p.x) + std::abs(p.y); };
    return (sum(q0) + sum(q1) + sum(q2)) * inverse_least_weight_ * (1.0 / 16);
  }

  double like_lambda() const { return like_lambda_; }

 private:
  PolynomialCurve top_;
  double like_lambda_, w1_, w2_, w3_, inverse_least_weight_;
};

// An elliptical arc at an even angular pace, with its start as the origin.
class EllipseCurve {
 public:
  explicit EllipseCurve(const EllipseArc& arc)
      : arc_(arc), radius_(std::sqrt(length_squared(arc.u) + length_squared(arc.v))) {}

  [[gnu::always_inline]] Jet at(double t) const {
    const Point half = turned_by(t * arc_.sweep / 2);
    const double sine = 2 * half.x * half.y, drop = 2 * half.y * half.y;
    return {sine * arc_.v - drop * arc_.u, arc_.sweep * ((1 - drop) * arc_.v - sine * arc_.u)};
  }

  // Hermite interpolation errs by at most step^4 / 384 times the fourth derivative.
  double remainder(double /*t*/, double step, const Jet& /*from*/, const Jet& /*to*/) const {
    return square(square(step * arc_.sweep)) * radius_ / 384;
  }

  static double like_lambda() { return 1; }

 private:
  // The cosine and sine of an angle up to pi, in a form that vectorizes: Taylor's series for a
  // quarter of it, right to 1e-16, and then two doublings.
  [[gnu::always_inline]] static Point turned_by(double angle) {
    const double x = angle / 4, xx = x * x;
    double sine = 1, cosine = 1;
#pragma GCC unroll 8
    for (int k = 16; k > 0; k -= 2) {
      sine = 1 - sine * (xx * (1.0 / (k * (k + 1))));
      cosine = 1 - cosine * (xx * (1.0 / (k * (k - 1))));
    }
    const Point once = rotated({cosine, x * sine}, {cosine, x * sine});
    return rotated(once, once);
  }

  EllipseArc arc_;
  double radius_;
};

// Parameters from 0 to 1 that cut a conic of this lambda into equal angles, circular or
// hyperbolic. Quadratics between such cuts meet midway between their control points.
void even_parameters(double lambda, std::span<double> parameters);

}  // namespace CONIFY_NAMESPACE
