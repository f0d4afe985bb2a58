#include "conify/interpolation.hpp"

#include <algorithm>
#include <string>

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The points with the parameter step from each to the next.
struct Knots {
  const std::vector<Point>& points;
  std::vector<double> steps;
  bool closed;

  std::size_t next(std::size_t i) const { return (i + 1) % points.size(); }
  std::size_t previous(std::size_t i) const { return (i + points.size() - 1) % points.size(); }
  Point secant(std::size_t i) const { return (points[next(i)] - points[i]) / steps[i]; }
};

Result<Knots> knots_of(const std::vector<Point>& points, Spacing spacing, bool closed) {
  if (points.size() < (closed ? 3 : 2))
    return Diagnostic{
        .message = closed ? "a closed curve needs three points" : "a curve needs two points",
        .code = Code::invalid_argument};
  Knots knots{points, {}, closed};
  for (std::size_t i = 0; i < points.size() - (closed ? 0 : 1); ++i) {
    const double chord = distance(points[i], points[knots.next(i)]);
    if (!std::isfinite(chord))
      return Diagnostic{.message = "a point is not finite", .code = Code::invalid_argument};
    if (spacing == Spacing::chord && chord == 0)
      return Diagnostic{.message = "point " + std::to_string(i) +
                                   " equals the next, so they have no chord to space by",
                        .code = Code::invalid_argument};
    knots.steps.push_back(spacing == Spacing::chord ? chord : 1);
  }
  return knots;
}

std::vector<Cubic> with_slopes(const Knots& knots, const std::vector<Point>& slopes) {
  std::vector<Cubic> cubics;
  cubics.reserve(knots.steps.size());
  for (std::size_t i = 0; i < knots.steps.size(); ++i) {
    const std::size_t j = knots.next(i);
    const Point from = knots.points[i], to = knots.points[j];
    cubics.push_back(
        {from, from + knots.steps[i] / 3 * slopes[i], to - knots.steps[i] / 3 * slopes[j], to});
  }
  return cubics;
}

// Row i reads: before x[i - 1] + 2 x[i] + after x[i + 1] = right, with before + after = 1.
struct Row {
  double before, after;
  Point right;
};

// The slope at an inner point of the parabola through it and its neighbours is a weighted mean of
// the two secants. The spline's equation has the same weights.
Row inner_row(const Knots& knots, std::size_t i) {
  const std::size_t h = knots.previous(i);
  const double before = knots.steps[i] / (knots.steps[h] + knots.steps[i]);
  return {before, 1 - before, 3 * lerp(knots.secant(i), knots.secant(h), before)};
}

// Thomas's algorithm; the first row's `before` and the last row's `after` are not used.
std::vector<Point> solve_open(const std::vector<Row>& rows) {
  std::vector<double> factors(rows.size());
  std::vector<Point> x(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double pivot = i == 0 ? 2 : 2 - rows[i].before * factors[i - 1];
    factors[i] = rows[i].after / pivot;
    x[i] = (i == 0 ? rows[i].right : rows[i].right - rows[i].before * x[i - 1]) / pivot;
  }
  for (std::size_t i = rows.size() - 1; i-- > 0;) x[i] = x[i] - factors[i] * x[i + 1];
  return x;
}

// With the last unknown z set aside the rest is open, and its solution is x + z y.
std::vector<Point> solve_cyclic(std::vector<Row> rows) {
  const Row last = rows.back();
  rows.pop_back();
  std::vector<Point> x = solve_open(rows);
  for (Row& row : rows) row.right = {};
  rows.front().right.x -= rows.front().before;
  rows.back().right.x -= rows.back().after;
  const std::vector<Point> y = solve_open(rows);
  const Point z = (last.right - last.before * x.back() - last.after * x.front()) /
                  (2 + last.before * y.back().x + last.after * y.front().x);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = x[i] + y[i].x * z;
  x.push_back(z);
  return x;
}

std::vector<Row> spline_rows(const Knots& knots) {
  const std::size_t count = knots.points.size();
  std::vector<Row> rows;
  rows.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const bool end = !knots.closed && (i == 0 || i + 1 == count);
    rows.push_back(end ? Row{1, 1, 3 * knots.secant(i == 0 ? 0 : i - 1)} : inner_row(knots, i));
  }
  return rows;
}

// The value and the derivative, by Horner's rule.
std::pair<Point, Point> evaluate(const Polynomial& polynomial, double t) {
  Point value, slope;
  for (std::size_t i = std::min(polynomial.coefficients.size(), polynomial.nodes.size());
       i-- > 0;) {
    slope = value + (t - polynomial.nodes[i]) * slope;
    value = polynomial.coefficients[i] + (t - polynomial.nodes[i]) * value;
  }
  return {value, slope};
}

}  // namespace

Result<std::vector<double>> parameters(const std::vector<Point>& points, Spacing spacing) {
  const Result<Knots> knots = knots_of(points, spacing, false);
  if (!knots) return knots.error();
  std::vector<double> values{0};
  for (const double step : knots->steps) values.push_back(values.back() + step);
  return values;
}

Point point_at(const Polynomial& polynomial, double t) { return evaluate(polynomial, t).first; }
Point derivative(const Polynomial& polynomial, double t) { return evaluate(polynomial, t).second; }

Result<Polynomial> hermite(const std::vector<Constraint>& constraints) {
  if (constraints.empty())
    return Diagnostic{.message = "a polynomial needs a constraint", .code = Code::invalid_argument};
  Polynomial result;
  std::vector<const Constraint*> owners;
  for (const Constraint& each : constraints) {
    if (!std::isfinite(each.t))
      return Diagnostic{.message = "a parameter is not finite", .code = Code::invalid_argument};
    if (ranges::find(result.nodes, each.t) != result.nodes.end())
      return Diagnostic{.message = "two constraints have the same parameter",
                        .code = Code::invalid_argument};
    // A slope is the divided difference of a node with itself.
    for (int copies = each.slope ? 2 : 1; copies > 0; --copies) {
      result.nodes.push_back(each.t);
      result.coefficients.push_back(each.point);
      owners.push_back(&each);
    }
  }
  std::vector<Point>& c = result.coefficients;
  for (std::size_t order = 1; order < c.size(); ++order)
    for (std::size_t i = c.size() - 1; i >= order; --i)
      c[i] = owners[i] == owners[i - order]
                 ? owners[i]->slope.value()
                 : (c[i] - c[i - 1]) / (result.nodes[i] - result.nodes[i - order]);
  if (!std::all_of(c.begin(), c.end(), is_finite))
    return Diagnostic{.message = "a point or slope is not finite", .code = Code::invalid_argument};
  return result;
}

Result<Polynomial> lagrange(const std::vector<Point>& points, Spacing spacing) {
  const auto values = parameters(points, spacing);
  if (!values) return values.error();
  std::vector<Constraint> constraints;
  for (std::size_t i = 0; i < points.size(); ++i) constraints.push_back({(*values)[i], points[i]});
  return hermite(constraints);
}

Result<std::vector<Cubic>> cubic_spline(const std::vector<Point>& points, Spacing spacing,
                                        bool closed) {
  const Result<Knots> knots = knots_of(points, spacing, closed);
  if (!knots) return knots.error();
  const std::vector<Row> rows = spline_rows(*knots);
  return with_slopes(*knots, closed ? solve_cyclic(rows) : solve_open(rows));
}

Result<std::vector<Cubic>> overhauser(const std::vector<Point>& points, Spacing spacing,
                                      bool closed) {
  const Result<Knots> knots = knots_of(points, spacing, closed);
  if (!knots) return knots.error();
  // A linear blend of two parabolas through the same ends is the cubic with their slopes there.
  std::vector<Point> slopes;
  for (const Row& row : spline_rows(*knots)) slopes.push_back(row.right / 3);
  if (const std::size_t last = points.size() - 1; !closed && last > 1) {
    // On a parabola the secant is the mean of the end slopes.
    slopes[0] = 2 * slopes[0] - slopes[1];
    slopes[last] = 2 * slopes[last] - slopes[last - 1];
  }
  return with_slopes(*knots, slopes);
}

}  // namespace CONIFY_NAMESPACE
