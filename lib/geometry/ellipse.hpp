// Elliptical arcs in centre form, and the ways between them and conics.
#pragma once

#include <span>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// P(angle) = start + u (cos(angle) - 1) + v sin(angle), for angles from 0 to sweep > 0.
// u and v are conjugate radii. Measuring from the start keeps a nearly flat arc precise.
struct EllipseArc {
  Point start, end, u, v;
  double sweep = 0;
};

// The part between two angles.
EllipseArc part(const EllipseArc& arc, double from, double to);

// Nothing if the arc is a line or a point.
std::optional<EllipseArc> centre_form(const Arc& arc);

// The arc that a conic with 0 < lambda < 1 traces.
EllipseArc centre_form(const Conic& conic);

// The sweep must be under a full turn.
Arc endpoint_form(const EllipseArc& arc);

// `count` conics of equal angle, each under a half turn.
std::vector<Conic> to_conics(const EllipseArc& arc, int count);

// For conics of at most a quarter turn each.
int count_conics(const EllipseArc& arc);
inline std::vector<Conic> to_conics(const EllipseArc& arc) {
  return to_conics(arc, count_conics(arc));
}

// An upper bound on the distance between two conics' points of equal parameter.
double separation(const Conic& first, const Conic& second);

// The same between an arc and an A that is to draw it.
double separation(const EllipseArc& exact, const Arc& printed);

// As a viewer makes them grow if they are too small.
Point radii_that_span(const Arc& arc);

// The share of its angle that an elliptical conic has behind it at the parameter t.
double angle_share(double lambda, double t);

struct JoinedArc {
  EllipseArc arc;
  double error;  // an upper bound on its distance from the conics
};

// The one arc that consecutive conics trace, if they lie on an ellipse to within `slack`.
std::optional<JoinedArc> join_as_arc(std::span<const Conic> conics, double slack);

// Where a point lies in the triangle of a conic: p = alpha a + beta b + gamma c. The conic itself
// is beta^2 = 4 lambda^2 alpha gamma.
struct Barycentric {
  double alpha, beta, gamma;

  // Of the conic that passes through the point, and of the point on it.
  double lambda() const { return beta / (2 * std::sqrt(alpha * gamma)); }
  double parameter() const { return 1 / (1 + std::sqrt(alpha / gamma)); }
  bool is_inside() const { return alpha > 0 && beta > 0 && gamma > 0; }
};

Barycentric barycentric(Point a, Point b, Point c, Point p);

// The one conic that two consecutive conics trace, if there is one.
std::optional<Conic> join(const Conic& first, const Conic& second);

}  // namespace CONIFY_NAMESPACE
