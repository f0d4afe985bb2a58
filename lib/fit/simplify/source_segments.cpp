#include "fit/simplify/source_segments.hpp"

#include "fit/curve_fit.hpp"
#include "outline/arcs.hpp"

namespace conify::simplify {
namespace {

Bezier as_bezier(const PathCurve& curve) {
  if (const auto* c = std::get_if<Cubic>(&curve)) return {3, {c->a, c->b, c->c, c->d}};
  if (const auto* q = std::get_if<Quad>(&curve)) return {2, {q->a, q->b, q->c}};
  return {1, {std::get<Line>(curve).a, std::get<Line>(curve).b}};
}

// Outside these, the centre of an arc cannot be worked out well.
constexpr double least_lambda = 1e-4, most_lambda = 1 - 1e-9, widest_arc = radians(350);

// The tangent of the angle by which a straight curve may leave its chord.
constexpr double straight_slope = 1e-3;

bool is_ellipse(const Conic& conic) {
  return conic.lambda > least_lambda && conic.lambda < most_lambda &&
         !are_collinear(conic.a, conic.b, conic.c);
}

class SourceCurveMaker {
 public:
  SourceCurveMaker(double slack, bool straighten) : slack_(slack), straighten_(straighten) {}

  SourceCurves run(const std::vector<Segment>& segments) && {
    curves_.all.reserve(segments.size() + 1);
    for (std::size_t i = 0; i < segments.size();) {
      if (std::holds_alternative<Conic>(segments[i].curve)) {
        const std::vector<Conic> conics = conic_run(segments, i);
        add_conics(conics);
        i += conics.size();
      } else {
        add(segments[i++].curve);
      }
    }
    return std::move(curves_);
  }

 private:
  void spend(double error) { curves_.error = std::max(curves_.error, error); }

  void add_conics(std::span<const Conic> conics) {
    const auto joined = conics.size() > 1 ? join_as_arc(conics, slack_) : std::nullopt;
    if (joined && joined->arc.sweep < widest_arc) {
      spend(joined->error);
      curves_.all.emplace_back(joined->arc);
      return;
    }
    for (const Conic& conic : conics) {
      if (is_ellipse(conic)) {
        curves_.all.emplace_back(centre_form(conic));
      } else {
        add_rational(conic);
      }
    }
  }

  void add_rational(const Curve& curve) {
    std::vector<Curve> fitted;
    spend(fit_curve(curve, Degree::cubic, slack_, fitted));
    for (const Curve& each : fitted) add_polynomial(to_bezier(each), false);
  }

  void add(const Curve& curve) {
    if (is_fitted(curve, Degree::cubic)) return add_polynomial(to_bezier(curve), straighten_);
    const auto* arc = std::get_if<Arc>(&curve);
    if (arc == nullptr) return add_rational(curve);
    if (const auto ellipse = centre_form(*arc)) {
      curves_.all.emplace_back(*ellipse);
    } else {
      add_polynomial({1, {arc->from, arc->to}}, false);
    }
  }

  void add_polynomial(const Bezier& b, bool may_straighten) {
    if (std::all_of(b.p.begin(), b.p.begin() + b.degree + 1, [&](Point p) { return p == b.p[0]; }))
      return;
    if (b.degree == 1 || (may_straighten && straightens(b))) {
      curves_.all.emplace_back(Line{b.start(), b.end()});
    } else if (b.degree == 2) {
      curves_.all.emplace_back(Quad{b.p[0], b.p[1], b.p[2]});
    } else {
      curves_.all.emplace_back(Cubic{b.p[0], b.p[1], b.p[2], b.p[3]});
    }
  }

  bool straightens(const Bezier& b) {
    const Point chord = b.end() - b.start();
    const auto is_along = [&](Point tangent) {
      return std::abs(cross(tangent, chord)) < straight_slope * dot(tangent, chord);
    };
    if (!is_along(start_tangent(b)) || !is_along(end_tangent(b))) return false;
    const double error = strip_distance(b, {});
    if (error <= slack_) spend(error);
    return error <= slack_;
  }

  double slack_;
  bool straighten_;
  SourceCurves curves_;
};

}  // namespace

Point start_of(const PathCurve& curve) {
  const auto* arc = std::get_if<EllipseArc>(&curve);
  return arc != nullptr ? arc->start : as_bezier(curve).start();
}

Point end_of(const PathCurve& curve) {
  const auto* arc = std::get_if<EllipseArc>(&curve);
  return arc != nullptr ? arc->end : as_bezier(curve).end();
}

Point start_heading(const PathCurve& curve) {
  const auto* arc = std::get_if<EllipseArc>(&curve);
  return unit(arc != nullptr ? arc->v : start_tangent(as_bezier(curve)));
}

Point end_heading(const PathCurve& curve) {
  const auto* arc = std::get_if<EllipseArc>(&curve);
  if (arc == nullptr) return unit(end_tangent(as_bezier(curve)));
  const Point turn = direction(arc->sweep);
  return unit(turn.x * arc->v - turn.y * arc->u);
}

double rough_length(const PathCurve& curve) {
  if (const auto* line = std::get_if<Line>(&curve)) return distance(line->a, line->b);
  if (const auto* arc = std::get_if<EllipseArc>(&curve))
    return arc->sweep < 1 ? distance(arc->start, arc->end)
                          : arc->sweep * (length(arc->u) + length(arc->v)) / 2;
  const Bezier b = as_bezier(curve);
  return (polygon_length(b) + distance(b.start(), b.end())) / 2;
}

SourceCurves source_curves(const Contour& contour, double slack, bool straighten) {
  return SourceCurveMaker(slack, straighten).run(contour.segments);
}

}  // namespace conify::simplify
