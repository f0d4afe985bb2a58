// Arcs on implicit ellipses, and ellipses near points.
#pragma once

#include "conify/implicit.hpp"
#include "geometry/ellipse.hpp"

namespace CONIFY_NAMESPACE {

// The whole ellipse from a point on it, in the sense whose sign is that of cross(P', P'').
// Nothing if the conic is no ellipse.
std::optional<EllipseArc> whole_ellipse(const Implicit& conic, Point start, double sense);

// The angle on the arc's ellipse, from `after` to a full turn more, that lies toward p.
double angle_toward(const EllipseArc& arc, Point p, double after);

// The conic, or circle, through both ends that comes nearest to the points in the sense of least
// squares on its equation. The ends may be equal.
std::optional<Implicit> conic_near(Point start, Point end, std::span<const Point> points,
                                   bool circle);

}  // namespace CONIFY_NAMESPACE
