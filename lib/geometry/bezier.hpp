// One form for every curve but the arc, so that an algorithm is written once.
#pragma once

#include <array>
#include <span>

#include "conify/curves.hpp"
#include "geometry/plane.hpp"
#include "geometry/roots.hpp"

namespace CONIFY_NAMESPACE {

// A rational Bézier of degree 1 to 3. The end weights are positive, the others not negative.
struct Bezier {
  int degree = 1;
  std::array<Point, 4> p{};
  std::array<double, 4> w{1, 1, 1, 1};

  Point start() const { return p[0]; }
  Point end() const { return p[degree]; }
  std::span<const Point> points() const { return std::span(p).first(degree + 1); }
  bool is_polynomial() const { return w == std::array<double, 4>{1, 1, 1, 1}; }
};

// The curve must not be an Arc.
Bezier to_bezier(const Curve& curve);

// The same, but a conic whose lambda is 0 keeps its parameter and does not become a line.
Bezier with_own_parameter(const Curve& curve);

// The simplest kind of curve of that degree.
Curve to_curve(const Bezier& bezier);

// The same curve with end weights of 1. This changes the parameter, unless they were equal.
Bezier normalized(Bezier bezier);

// A normalized curve of degree 2 as one of degree 3, with the same parameter.
Bezier elevated(const Bezier& b);
Bezier reversed(Bezier bezier);
// The same path from its end to its start.
std::vector<Bezier> backward(std::span<const Bezier> curves);
Point point_at(const Bezier& bezier, double t);

// One of `count` chords at even steps of the parameter.
inline Line nth_chord(const Bezier& bezier, int index, int count) {
  return {point_at(bezier, 1.0 * index / count), point_at(bezier, (index + 1.0) / count)};
}
double curvature(const Bezier& bezier, double t);

// The parts keep the parameter: they are not normalized.
std::pair<Bezier, Bezier> split(const Bezier& bezier, double t);

// The same for the part between two ascending parameters.
Bezier piece_between(Bezier bezier, double from, double to);
// The part between two parameters, normalized. It runs backward if they descend.
Bezier part_between(Bezier bezier, double from, double to);

// The normalized parts between the ascending parameters.
std::vector<Bezier> split_all(Bezier bezier, std::span<const double> cuts);

// With its ends moved there. The handles of a cubic move with them, and so keep their directions.
Bezier with_ends_at(Bezier bezier, Point start, Point end);
// With only its ends moved, for two ends that arithmetic has left the last bits apart.
Curve with_ends(Curve curve, Point start, Point end);

// The direction of travel at an end, from the nearest distinct control point; zero for a point.
inline Point direction_from(Point end, Point first, Point second, Point third) {
  const double near = magnitude(first - end), next = magnitude(second - end);
  const double reach = std::max(std::max(near, next), magnitude(third - end));
  // Relative path commands leave a few units in the last place between points meant to be equal.
  const double noise = std::min(1e-12 * reach + 1e-15 * magnitude(end), reach / 2);
  return (near > noise ? first : next > noise ? second : third) - end;
}
inline Point start_tangent(const Bezier& b) {
  return direction_from(b.p[0], b.p[1], b.p[std::min(2, b.degree)], b.end());
}
inline Point end_tangent(const Bezier& b) {
  return -direction_from(b.end(), b.p[b.degree - 1], b.p[std::max(b.degree - 2, 0)], b.p[0]);
}

Point start_tangent(const Curve& curve);
Point end_tangent(const Curve& curve);

// An upper bound on the distance between two lists of curves that are spelled alike; else infinity.
double separation(std::span<const Bezier> first, std::span<const Bezier> second);

// The box of the control points, which holds the curve.
inline Box hull_of(const Bezier& bezier) {
  Box box;
  for (const Point p : bezier.points()) box = unite(box, p);
  return box;
}

inline Box hull_of(std::span<const Bezier> curves) {
  Box box;
  for (const Bezier& curve : curves) box = unite(box, hull_of(curve));
  return box;
}

// The length of the control polygon, which the curve's does not exceed.
double polygon_length(const Bezier& bezier);

// Whether the curve lies on one line, to a relative 1e-9.
bool is_straight(const Bezier& bezier);

// Where the curve's component along `axis` turns back.
Roots extremes(const Bezier& bezier, Point axis);

Roots inflections(const Bezier& bezier);

// Where the curve stops and turns back.
Roots cusps(const Bezier& bezier);

// Calls visit(Bezier) for the curve, or for each conic of an arc.
template <class Visit>
void for_each_bezier(const Curve& curve, Visit visit) {
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    for (const Conic& conic : to_conics(*arc)) visit(to_bezier(conic));
  } else {
    visit(to_bezier(curve));
  }
}

}  // namespace CONIFY_NAMESPACE
