// Branch and bound: a curve lies in the box of its control points, so a half whose box is further
// than the best point so far is passed over. What is left is halved until it is straight.
#include "geometry/nearest.hpp"

#include "fit/targets.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/ellipse.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Also a curve that is everywhere equally far, as a circle is from its centre, ends here.
constexpr int most_halvings = 10;
constexpr int refining_steps = 80;

struct Found {
  double t = 0, squared = infinity;
  double width = 0;  // of the interval round t that holds the nearest point
};

// The part runs from the parameter `from` over `width`.
void search(const Bezier& part, double from, double width, int depth, Point p, Found& best) {
  if (squared_gap(hull_of(part), p) >= best.squared) return;
  constexpr double uneven = 2;
  constexpr int deepest = 48;
  const Bezier even = normalized(part);
  if (depth == deepest || (depth >= most_halvings && std::max(even.w[1], even.w[2]) < uneven)) {
    const Line chord{part.start(), part.end()};
    if (const double squared = squared_distance(chord, p); squared < best.squared)
      best = {from + width * nearest_parameter(chord, p), squared, width};
    return;
  }
  const auto [left, right] = split(part, 0.5);
  const bool right_first = squared_gap(hull_of(right), p) < squared_gap(hull_of(left), p);
  for (const bool is_right : {right_first, !right_first})
    search(is_right ? right : left, from + (is_right ? width / 2 : 0), width / 2, depth + 1, p,
           best);
}

Found coarse_nearest(const Curve& curve, Point p) {
  Found best;
  const auto* arc = std::get_if<Arc>(&curve);
  const auto ellipse = arc != nullptr ? centre_form(*arc) : std::nullopt;
  if (!ellipse) {
    const Curve plain = arc != nullptr ? Line{arc->from, arc->to} : curve;
    search(with_own_parameter(plain), 0, 1, 0, p, best);
    return best;
  }
  // On such short conics, the parameter runs nearly as the angle does.
  constexpr int parts = 64;
  const std::vector<Conic> conics = to_conics(*ellipse, parts);
  for (int i = 0; i < parts; ++i)
    search(to_bezier(conics[i]), 1.0 * i / parts, 1.0 / parts, most_halvings / 2, p, best);
  return best;
}

}  // namespace

// The nearest of a few chords gives an interval, in which Gauss-Newton steps are safe.
double parameter_near(const Bezier& curve, Point p) {
  if (curve.degree == 1) return nearest_parameter(Line{curve.start(), curve.end()}, p);
  constexpr int chords = 8, most_steps = 48;
  const RationalCurve about_p(curve, p);
  double t = 0, least = infinity;
  Point from = curve.start() - p;
  for (int i = 0; i < chords; ++i) {
    const Line chord{from, about_p.at((i + 1.0) / chords).position};
    if (const double squared = squared_distance(chord, {}); squared < least) {
      least = squared;
      t = (i + nearest_parameter(chord, {})) / chords;
    }
    from = chord.b;
  }
  double low = std::max(t - 1.0 / chords, 0.0), high = std::min(t + 1.0 / chords, 1.0);
  double last_t = t, last_step = 0;
  for (int i = 0; i < most_steps && low < high; ++i) {
    const double step = step_toward(about_p.at(t), {});
    constexpr double settled = 1e-10;
    if (std::abs(step) < settled) break;
    (step > 0 ? low : high) = t;
    // Far from a bend the steps are too long or too short, by a ratio that the last two tell.
    const double next =
        t + (i > 0 && step != last_step ? step * (t - last_t) / (last_step - step) : step);
    last_t = std::exchange(t, next > low && next < high ? next : (low + high) / 2);
    last_step = step;
  }
  return t;
}

double nearest_parameter(const Curve& curve, Point p) {
  if (const auto* line = std::get_if<Line>(&curve)) return nearest_parameter(*line, p);
  const Found found = coarse_nearest(curve, p);
  // A ternary search needs no derivative, which a cusp or a handle of no length would lack.
  const auto apart = [&](double t) { return length_squared(point_at(curve, t) - p); };
  double low = std::max(found.t - found.width, 0.0), high = std::min(found.t + found.width, 1.0);
  for (int step = 0; step < refining_steps; ++step) {
    const double third = (high - low) / 3;
    if (apart(low + third) <= apart(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return apart(low) <= apart(high) ? low : high;
}

}  // namespace CONIFY_NAMESPACE
