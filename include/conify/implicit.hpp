// Conics as equations: classification, construction through points, and the way to and from
// segments.
#pragma once

#include <array>
#include <optional>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

// a x^2 + b xy + c y^2 + d x + e y + f = 0, where (x, y) is measured from `origin`. An origin near
// the curve keeps the digits that a far one would cancel. Any multiple is the same conic.
struct Implicit {
  double a = 0, b = 0, c = 0, d = 0, e = 0, f = 0;
  Point origin{};
};

// The same equation about another origin.
CONIFY_API Implicit moved_to(const Implicit& conic, Point origin);

CONIFY_API double value_at(const Implicit& conic, Point p);
CONIFY_API Point gradient_at(const Implicit& conic, Point p);

// Of the level curve through p: positive where it bends around the side of lower values, and
// infinite where the gradient is zero.
CONIFY_API double curvature(const Implicit& conic, Point p);

// The three values that rotation and translation keep. With the half coefficients
// M = [a b/2 d/2; b/2 c e/2; d/2 e/2 f]: its determinant, that of its upper left, and a + c.
struct Invariants {
  double determinant, minor, trace;
};

CONIFY_API Invariants invariants(const Implicit& conic);

enum class ConicClass {
  circle,
  ellipse,
  parabola,
  hyperbola,
  degenerate,  // lines, a point, or the whole plane
  empty,       // an ellipse with no real points
};

// Each value is there if the class has it.
struct ConicForm {
  ConicClass kind = ConicClass::degenerate;
  std::optional<Point> centre{};
  std::optional<Point> radii{};  // along the axis, then across it
  // Of the axis through the foci, in degrees: in (-90, 90], or for a parabola the way it opens.
  std::optional<double> angle{};
  std::optional<Point> vertex{}, focus{};  // of two, the one that lies in the axis's direction
};

// Zero is judged relative to the coefficients. Radii equal to 1e-7 make a circle, and an ellipse
// or hyperbola more than 1e5 times as long as it is wide counts as a parabola.
CONIFY_API ConicForm describe(const Implicit& conic);

// The form of the conic that a segment lies on; here lambda decides the class.
CONIFY_API ConicForm describe(const Conic& conic);

// A straight segment gives its line, squared; a single point gives all zeros.
CONIFY_API Implicit to_implicit(const Conic& conic);

// The arc between two points of the conic that turns by less than a half turn. Nothing if there is
// none, or if a point is off the curve by more than 1e-6 of their distance.
CONIFY_API std::optional<Conic> to_conic(const Implicit& conic, Point from, Point to);

// Three points on a line give a degenerate conic. Nothing if points repeat or four are on a line.
CONIFY_API std::optional<Implicit> conic_through(const std::array<Point, 5>& points);

// Liming's family of conics (1 - mu) first + mu second.
struct Pencil {
  Implicit first, second;
};

// The conics through four points. Nothing if points repeat or all four are on a line.
CONIFY_API std::optional<Pencil> pencil_through(const std::array<Point, 4>& points);

// The conics that touch the line ab at a and the line bc at c. Nothing if a, b, c are on a line.
CONIFY_API std::optional<Pencil> pencil_touching(Point a, Point b, Point c);

CONIFY_API Implicit member(const Pencil& pencil, double mu);

// Nothing if every member passes through p.
CONIFY_API std::optional<Implicit> member_through(const Pencil& pencil, Point p);

// The coefficients of t^0, t^1 and t^2.
CONIFY_API std::array<Point, 3> power_basis(const Quad& quad);

CONIFY_API Point derivative(const Quad& quad, double t);

// In coordinates with the vertex as origin and y along the axis: x^2 = 4 focal_length y.
struct Parabola {
  Point vertex, focus, axis;
  double focal_length;
};

// Nothing if the quadratic is straight.
CONIFY_API std::optional<Parabola> parabola_of(const Quad& quad);

}  // namespace CONIFY_NAMESPACE
