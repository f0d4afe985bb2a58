// Curves to Béziers within a distance, with a proof.
//
// The fitter tries a line, then the single quadratic on the end tangents, then the shortest spline
// whose joints are implied. A spline starts from equal angles and takes a few damped Gauss-Newton
// steps on its normal distance, reweighted toward the largest error (spline.hpp). A sharp hyperbola
// gets the longest single quadratics in turn, if those are fewer. A curve is cut at its cusps, and
// halved if nothing else fits. For TrueType, the fit is rounded first and proven afterwards
// (grid.hpp).
#pragma once

#include <span>

#include "geometry/bezier.hpp"
#include "geometry/ellipse.hpp"

namespace CONIFY_NAMESPACE {

// Each function appends lines and polynomial Béziers to `out`, and returns an upper bound, at most
// `limit`, on their two-sided distance from the curve. It throws an Error if there is none.
// The Bézier must be normalized.
double fit_quads(const Bezier& curve, double limit, std::vector<Curve>& out);
double fit_quads(const EllipseArc& arc, double limit, std::vector<Curve>& out);
double fit_cubics(const Bezier& curve, double limit, std::vector<Curve>& out);
double fit_cubics(const EllipseArc& arc, double limit, std::vector<Curve>& out);
double fit_lines(const Bezier& curve, double limit, std::vector<Curve>& out);

// The same with lines and circular arcs, which may meet at slight angles.
double fit_circular_arcs(const Bezier& curve, double limit, std::vector<Curve>& out);

enum class Degree { quadratic, cubic };

// Whether the curve is a line or a polynomial Bézier of at most that degree.
bool is_fitted(const Curve& curve, Degree degree);

// The same for a curve of any kind; one that is_fitted passes through.
double fit_curve(const Curve& curve, Degree degree, double limit, std::vector<Curve>& out);
double fit_arc(const EllipseArc& arc, Degree degree, double limit, std::vector<Curve>& out);

// The same for conics that may trace one ellipse; their joints are kept only if they do not.
double fit_conics(std::span<const Conic> conics, Degree degree, double limit,
                  std::vector<Curve>& out);

// Throws unless doubles can hold points this far out to well within the tolerance.
void require_precision(double magnitude, double tolerance);

}  // namespace CONIFY_NAMESPACE
