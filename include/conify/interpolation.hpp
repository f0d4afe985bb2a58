// Curves through points. Each function fails on too few points, on a number that is not finite,
// and where two parameters would be equal.
#pragma once

#include <optional>
#include <vector>

#include "conify/curves.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

enum class Spacing {
  even,   // 0, 1, 2, ...
  chord,  // the length of the polyline so far; better where the points are uneven
};

CONIFY_API Result<std::vector<double>> parameters(const std::vector<Point>& points,
                                                  Spacing spacing);

// The curve passes through the point at t, with this derivative if one is given.
struct Constraint {
  double t = 0;
  Point point{};
  std::optional<Point> slope{};
};

// In Newton's form: the sum of coefficients[i] times (t - nodes[0]) ... (t - nodes[i - 1]).
struct Polynomial {
  std::vector<double> nodes;
  std::vector<Point> coefficients;
};

CONIFY_API Point point_at(const Polynomial& polynomial, double t);
CONIFY_API Point derivative(const Polynomial& polynomial, double t);

// The polynomial of the lowest degree that meets the constraints. Above degree five or six it
// waves.
CONIFY_API Result<Polynomial> hermite(const std::vector<Constraint>& constraints);
CONIFY_API Result<Polynomial> lagrange(const std::vector<Point>& points, Spacing spacing);

// Both give one cubic from each point to the next, and if `closed` one more back to the first.

// Continuous first and second derivatives; an open spline is straight at its ends.
CONIFY_API Result<std::vector<Cubic>> cubic_spline(const std::vector<Point>& points,
                                                   Spacing spacing, bool closed = false);

// A blend of the parabolas through each three points; the end spans of an open curve are plain
// parabolas. A point moves only the four spans around it.
CONIFY_API Result<std::vector<Cubic>> overhauser(const std::vector<Point>& points, Spacing spacing,
                                                 bool closed = false);

}  // namespace CONIFY_NAMESPACE
