#include "fit/repeated_arcs.hpp"

#include "fit/curve_fit.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t remembered_arcs = 16;
// Relative. Arcs that differ less are congruent, and the copy of a fit errs by ten times as much.
constexpr double same_size = 1e-13;

bool are_congruent(const EllipseArc& a, const EllipseArc& b) {
  const double slack = same_size * std::min(length_squared(a.u), length_squared(a.v));
  return std::abs(a.sweep - b.sweep) <= same_size * a.sweep &&
         std::abs(dot(a.u, a.u) - dot(b.u, b.u)) <= slack &&
         std::abs(dot(a.v, a.v) - dot(b.v, b.v)) <= slack &&
         std::abs(dot(a.u, a.v) - dot(b.u, b.v)) <= slack;
}

// Appends the curves that fit one arc, as they fit the other.
void add_turned(std::span<const Curve> curves, const EllipseArc& from, const EllipseArc& to,
                std::vector<Curve>& out) {
  const Point along_u = perpendicular(from.v) / cross(from.v, from.u);
  const Point along_v = perpendicular(from.u) / cross(from.u, from.v);
  const auto placed = [&](Point p) {
    if (p == from.end) return to.end;
    return to.start + dot(p - from.start, along_u) * to.u + dot(p - from.start, along_v) * to.v;
  };
  for (const Curve& curve : curves) {
    Bezier copy = to_bezier(curve);
    for (int i = 0; i <= copy.degree; ++i) copy.p[i] = placed(copy.p[i]);
    out.push_back(to_curve(copy));
  }
}

}  // namespace

double ArcFitter::fit(const Arc& arc, std::vector<Curve>& out) {
  const auto ellipse = centre_form(arc);
  if (!ellipse) return fit_curve(arc, degree_, limit_, out);
  for (const Known& known : known_) {
    if (!are_congruent(known.arc, *ellipse)) continue;
    const double error =
        known.error + 10 * same_size * (magnitude(known.arc) + magnitude(*ellipse));
    if (!(error <= limit_)) break;
    add_turned(std::span(curves_).subspan(known.first, known.last - known.first), known.arc,
               *ellipse, out);
    return error;
  }
  const std::size_t first = out.size();
  const double error = fit_arc(*ellipse, degree_, limit_, out);
  if (known_.size() == remembered_arcs) {
    known_.clear();
    curves_.clear();
  }
  known_.reserve(remembered_arcs);
  known_.push_back({*ellipse, error, curves_.size(), curves_.size() + out.size() - first});
  curves_.insert(curves_.end(), out.begin() + static_cast<std::ptrdiff_t>(first), out.end());
  return error;
}

}  // namespace CONIFY_NAMESPACE
