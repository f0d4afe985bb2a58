#include "fit/to_beziers.hpp"

#include "conify/fit.hpp"
#include "support/attempt.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Shape>
double fit_shape(const Shape& shape, Degree degree, double limit, std::vector<Curve>& out) {
  return degree == Degree::quadratic ? fit_quads(shape, limit, out) : fit_cubics(shape, limit, out);
}

Quad as_quad(const Curve& curve) {
  if (const auto* line = std::get_if<Line>(&curve))
    return {line->a, midpoint(line->a, line->b), line->b};
  return std::get<Quad>(curve);
}

Cubic as_cubic(const Curve& curve) {
  if (const auto* cubic = std::get_if<Cubic>(&curve)) return *cubic;
  const Quad quad = as_quad(curve);
  return {quad.a, lerp(quad.a, quad.b, 2.0 / 3), lerp(quad.c, quad.b, 2.0 / 3), quad.c};
}

Line as_line(const Curve& curve) { return std::get<Line>(curve); }

// Without a degree, it fits lines.
template <class Kind>
Result<std::vector<Kind>> fit_as(const Curve& curve, std::optional<Degree> degree, double tolerance,
                                 Kind (*as_kind)(const Curve&)) {
  return attempt([&] {
    if (!(tolerance > 0)) throw Error(Code::invalid_argument, "the tolerance must be positive");
    std::vector<Curve> fitted;
    fitted.reserve(8);
    if (degree) {
      fit_curve(curve, *degree, tolerance, fitted);
    } else {
      for_each_bezier(curve, [&](const Bezier& part) { fit_lines(part, tolerance, fitted); });
    }
    std::vector<Kind> result(fitted.size());
    std::transform(fitted.begin(), fitted.end(), result.begin(), as_kind);
    return result;
  });
}

}  // namespace

bool is_fitted(const Curve& curve, Degree degree) {
  return std::holds_alternative<Line>(curve) || std::holds_alternative<Quad>(curve) ||
         (degree == Degree::cubic && std::holds_alternative<Cubic>(curve));
}

double fit_curve(const Curve& curve, Degree degree, double limit, std::vector<Curve>& out) {
  if (is_fitted(curve, degree)) {
    out.push_back(curve);
    return 0;
  }
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    const auto ellipse = centre_form(*arc);
    return ellipse ? fit_arc(*ellipse, degree, limit, out)
                   : fit_conics(to_conics(*arc), degree, limit, out);
  }
  const Bezier bezier = to_bezier(curve);
  if (std::holds_alternative<Cubic>(curve)) return fit_quads(bezier, limit, out);
  if (bezier.w[1] < 0 || bezier.w[2] < 0)
    throw Error(Code::invalid_outline, "a curve has a negative weight");
  if (const Curve plain = to_curve(bezier); is_fitted(plain, degree))
    return fit_curve(plain, degree, limit, out);
  return fit_shape(bezier, degree, limit, out);
}

double fit_arc(const EllipseArc& arc, Degree degree, double limit, std::vector<Curve>& out) {
  if (count_conics(arc) > 1) return fit_shape(arc, degree, limit, out);
  return fit_conics(to_conics(arc), degree, limit, out);
}

double fit_conics(std::span<const Conic> conics, Degree degree, double limit,
                  std::vector<Curve>& out) {
  if (conics.size() > 1) {
    if (const auto joined = join_as_arc(conics, 0.01 * limit))
      return joined->error + fit_shape(joined->arc, degree, limit - joined->error, out);
  }
  double error = 0;
  for (const Conic& conic : conics) error = std::max(error, fit_curve(conic, degree, limit, out));
  return error;
}

Result<std::vector<Line>> to_lines(const Curve& curve, double tolerance) {
  return fit_as(curve, std::nullopt, tolerance, as_line);
}

Result<std::vector<Quad>> to_quads(const Curve& curve, double tolerance) {
  return fit_as(curve, Degree::quadratic, tolerance, as_quad);
}

Result<std::vector<Cubic>> to_cubics(const Curve& curve, double tolerance) {
  return fit_as(curve, Degree::cubic, tolerance, as_cubic);
}

}  // namespace CONIFY_NAMESPACE
