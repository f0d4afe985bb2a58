// The point of a line or curve that is nearest to another point.
#pragma once

#include <algorithm>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// From 0 at the line's start to 1 at its end.
inline double nearest_parameter(const Line& line, Point p) {
  const double ahead = dot(p - line.a, line.b - line.a), whole = length_squared(line.b - line.a);
  return ahead <= 0 ? 0 : ahead >= whole ? 1 : ahead / whole;
}

inline double squared_distance(const Line& line, Point p) {
  return length_squared(p - line.a - nearest_parameter(line, p) * (line.b - line.a));
}

// Quicker than nearest_parameter(), but where the normalized curve comes back near itself, it may
// find the wrong side.
double parameter_near(const Bezier& curve, Point p);

// A point of a curve, with the derivative there.
struct Jet {
  Point position, velocity;
};

// Keeps a division finite where a curve stands still.
constexpr double least_speed_squared = 1e-200;

// The Gauss-Newton step of the parameter toward the point that is nearest to p: it takes the curve
// for its tangent.
inline double step_toward(const Jet& on, Point p) {
  return dot(p - on.position, on.velocity) / (length_squared(on.velocity) + least_speed_squared);
}

// Takes such steps from t, within [low, high]. The curve is anything whose at(t) gives a Jet.
template <class Target>
double slide_toward(const Target& curve, Point p, double t, int steps, double low = 0,
                    double high = 1) {
  for (; steps > 0; --steps) t = std::clamp(t + step_toward(curve.at(t), p), low, high);
  return t;
}

}  // namespace CONIFY_NAMESPACE
