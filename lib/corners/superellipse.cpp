// The half from (1, 0) to the diagonal is fitted, and mirrored. A place on it is its slope y / x.
#include "corners/superellipse.hpp"

#include "geometry/ellipse.hpp"
#include "lambda/bowl_plan.hpp"
#include "lambda/curve_list.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A convex arc lies within this distance of its chord.
double most_sag(Point from, Point to, Point in, Point out) {
  return distance(from, to) / 2 * std::tan(std::abs(angle_between(in, out)) / 2);
}

class SuperellipseFit {
 public:
  SuperellipseFit(double exponent, double limit) : n_(exponent), limit_(limit) {}

  void add_part(double from, double to, int depth, std::vector<Bezier>& out) const {
    const Point a = at(from), c = at(to);
    if (most_sag(a, c, heading(from), heading(to)) <= limit_ / 2) return out.push_back({1, {a, c}});
    // The tangent there is parallel to the chord.
    const double shoulder = std::pow((a.x - c.x) / (c.y - a.y), 1 / (n_ - 1));
    const double margin = (to - from) / 16;
    if (const auto b = apex(a, heading(from), c, heading(to))) {
      const double rho = barycentric(a, *b, c, at(shoulder)).beta;
      const Bezier conic{2, {a, *b, c}, {1, rho / (1 - rho), 1, 1}};
      if (rho > 0 && rho < 1 && is_near(conic)) return out.push_back(conic);
    }
    constexpr int deepest = 64;
    if (depth == deepest)
      throw Error(Code::tolerance_not_met, "the superellipse cannot be drawn within the tolerance");
    const double middle = shoulder > from && shoulder < to
                              ? std::clamp(shoulder, from + margin, to - margin)
                              : (from + to) / 2;
    add_part(from, middle, depth + 1, out);
    add_part(middle, to, depth + 1, out);
  }

  Point at(double slope) const {
    return std::pow(1 + std::pow(slope, n_), -1 / n_) * Point{1, slope};
  }

 private:
  Point heading(double slope) const { return {-std::pow(slope, n_ - 1), 1}; }

  // Each end of the conic is paired with the point on its ray from the centre. The two curves are
  // then no further apart than those pairs, plus how far each sags from its chord.
  bool is_near(const Bezier& conic, int depth = 0) const {
    const Point a = conic.start(), c = conic.end();
    const double from = a.y / a.x, to = c.y / c.x;
    const double apart = std::max(distance(a, at(from)), distance(c, at(to)));
    const double sag = most_sag(a, c, start_tangent(conic), end_tangent(conic)) +
                       most_sag(at(from), at(to), heading(from), heading(to));
    if (apart + sag <= limit_) return true;
    constexpr int most_halvings = 16;
    if (!(apart < limit_) || depth == most_halvings) return false;
    const auto [first, second] = split(normalized(conic), 0.5);
    return is_near(first, depth + 1) && is_near(second, depth + 1);
  }

  double n_, limit_;
};

// From (1, 0) to (0, 1).
std::vector<Bezier> unit_superellipse(double exponent, double limit) {
  constexpr Point a{1, 0}, corner{1, 1}, c{0, 1};
  if (exponent == 2) return {{2, {a, corner, c}, {1, std::numbers::sqrt2 / 2, 1, 1}}};
  const SuperellipseFit fit(exponent, limit);
  if (distance(fit.at(1), midpoint(a, c)) <= limit) return {{1, {a, c}}};
  if (distance(fit.at(1), corner) <= limit) return {{1, {a, corner}}, {1, {corner, c}}};
  std::vector<Bezier> curves;
  fit.add_part(0, 1, 0, curves);
  const std::vector<Bezier> mirrored = backward(transformed(Affine{0, 1, 1, 0}, curves));
  curves.insert(curves.end(), mirrored.begin(), mirrored.end());
  return curves;
}

}  // namespace

std::vector<Curve> superellipse_corner(Point from, Point corner, Point to, double k, double limit) {
  const Point centre = k >= 0 ? from + to - corner : corner;
  const Point u = from - centre, v = to - centre;
  const Affine place{u.x, u.y, v.x, v.y, centre.x, centre.y};
  // A circular arc has the lambda cos(turn / 2), and a sheared quarter circle that of a right
  // angle.
  const double to_circle =
      std::numbers::sqrt2 * std::cos(angle_between(corner - from, to - corner) / 2);
  const double factor = std::pow(to_circle, std::max(1 - std::abs(k - 1), 0.0));
  // The most that lambda's map lengthens a step in the unit square.
  const double least = std::min(factor, 1.0);
  const double stretch = 1 / least + std::numbers::sqrt2 * std::abs(factor - 1) / square(least);
  const Bowl bowl{0, 0, {1, 0}, {1, 1}, {0, 1}};
  constexpr double sharpest = 60;  // from here on it is the corner itself, to the last bit
  std::vector<Curve> curves;
  for (const Bezier& curve : unit_superellipse(std::exp2(std::min(std::abs(k), sharpest)),
                                               limit / (stretch * magnification(place))))
    curves.push_back(
        transformed(place, to_curve(factor == 1 ? curve : mapped(bowl, factor, curve))));
  return curves;
}

}  // namespace CONIFY_NAMESPACE
