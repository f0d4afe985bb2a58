#include "svg/path/writer.hpp"

#include "fit/to_beziers.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "svg/path/arc_spelling.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_elliptical(const Curve& curve) {
  const auto* conic = std::get_if<Conic>(&curve);
  return conic != nullptr && conic->lambda > 1e-4 && conic->lambda < 1 - 1e-12 &&
         !are_collinear(conic->a, conic->b, conic->c);
}

// Leaves only lines, quadratics, cubics and elliptical conics. Returns the error.
double make_spellable(Outline& outline, double limit) {
  if (!any_curve(outline, [](const Curve& c) { return !is_fitted(c, Degree::cubic); })) return 0;
  arcs_to_conics(outline);
  double error = 0;
  map_segments(outline, [&](const Segment& segment, std::vector<Segment>& out) {
    if (is_elliptical(segment.curve)) return out.push_back(segment);
    // A parabola that arithmetic has left a hair away from lambda 1 is still a Q.
    const auto* conic = std::get_if<Conic>(&segment.curve);
    const bool parabola = conic != nullptr && std::abs(conic->lambda - 1) <= 1e-12;
    std::vector<Curve> fitted;
    const Degree degree = parabola ? Degree::quadratic : Degree::cubic;
    error = std::max(error, fit_curve(segment.curve, degree, limit, fitted));
    for (const Curve& curve : fitted) out.push_back({curve});
  });
  return error;
}

// The squared lengths of the handles that give a segment its end tangents.
struct Handles {
  double first = infinity, last = infinity;
};

class PathWriter {
 public:
  PathWriter(const Outline& outline, double magnitude, WrittenPath& out)
      : rounding_(outline.tolerance, magnitude),
        // In a browser each relative step may add half a step of single precision, and together
        // they may add a quarter of the tolerance.
        printer_(out.data, rounding_.decimals(),
                 outline.tolerance / (2 * single_precision_step(magnitude))),
        out_(out),
        negligible_(square(1e-4 * rounding_.precision().step)),
        budget_(fitting_budget(outline)),
        error_(rounding_.precision().error) {}

  double error() const { return error_; }

  void write(const Contour& contour) {
    const std::vector<Segment>& segments = contour.segments;
    double at_start = segments.empty() ? infinity : handles(segments.front().curve).first;
    // Relative commands leave a loop's end a few bits from its start; they print as one point.
    const double gap = length_squared(end_point(contour) - contour.start);
    const bool returns = !segments.empty() && gap <= negligible_;
    if (returns) at_start = std::min(at_start, handles(segments.back().curve).last);
    const Fixed start = rounding_.round(contour.start, at_start);
    printer_.move(pen_ = start);
    for (std::size_t i = 0; i < segments.size();) {
      const std::size_t next = end_of_command(segments, i);
      const Curve& last = segments[next - 1].curve;
      const Curve* following = next < segments.size() ? &segments[next].curve : nullptr;
      const Fixed end = following == nullptr && returns ? start : node_after(last, following);
      if (holds<Line>(last)) {
        printer_.line(pen_ = end);
      } else if (holds<Conic>(last)) {
        write_conics(conic_run(segments, i), end);
      } else {
        write_bezier(last, end);
      }
      i = next;
    }
    if (contour.closed) printer_.close();
  }

 private:
  static std::size_t end_of_command(const std::vector<Segment>& segments, std::size_t i) {
    return i + (holds<Conic>(segments[i].curve) ? conic_run(segments, i).size() : 1);
  }

  // A handle too short to print has no direction to keep.
  double handle(Point from, Point to) const {
    const double squared = length_squared(to - from);
    return squared > negligible_ ? squared : infinity;
  }

  Handles handles(const Curve& curve) const {
    if (const auto* q = std::get_if<Quad>(&curve)) return {handle(q->a, q->b), handle(q->b, q->c)};
    if (const auto* l = std::get_if<Line>(&curve)) return {handle(l->a, l->b), handle(l->a, l->b)};
    const Bezier b = to_bezier(curve);
    return {handle({}, start_tangent(b)), handle({}, end_tangent(b))};
  }

  // Each is asked for up to three times in a row, so the last two are remembered.
  Fixed control_of(const Quad& quad) {
    for (const auto& [known, control] : controls_)
      if (known == &quad) return control;
    const Fixed control =
        rounding_.round(quad.b, std::min(handle(quad.a, quad.b), handle(quad.b, quad.c)));
    controls_ = {controls_[1], {&quad, control}};
    return control;
  }

  // An implied joint is the middle of the rounded control points, so T reproduces those exactly.
  Fixed node_after(const Curve& curve, const Curve* next) {
    const auto *quad = std::get_if<Quad>(&curve), *next_quad = std::get_if<Quad>(next);
    if (quad != nullptr && next_quad != nullptr &&
        length_squared(midpoint(quad->b, next_quad->b) - quad->c) <=
            std::min(square(implied_slack * rounding_.precision().step),
                     1e-8 * length_squared(quad->c - quad->b))) {
      const Fixed own = control_of(*quad), sum = own + control_of(*next_quad);
      return {sum.x / 2, sum.y / 2};
    }
    const double after = next != nullptr ? handles(*next).first : infinity;
    return rounding_.round(end_point(curve), std::min(handles(curve).last, after));
  }

  void write_bezier(const Curve& curve, Fixed end) {
    ++out_.curves;
    if (const auto* quad = std::get_if<Quad>(&curve)) {
      const Handles both = handles(curve);
      printer_.quad(both.first == infinity  ? pen_
                    : both.last == infinity ? end
                                            : control_of(*quad),
                    end);
    } else {
      const auto& c = std::get<Cubic>(curve);
      const Handles both = handles(curve);
      printer_.cubic(handle(c.a, c.b) == infinity ? pen_ : rounding_.round(c.b, both.first),
                     handle(c.c, c.d) == infinity ? end : rounding_.round(c.c, both.last), end);
    }
    pen_ = end;
  }

  void write_conics(std::span<const Conic> conics, Fixed end) {
    if (conics.size() == 1) return write_arc(centre_form(conics[0]), end, 0, 0);
    if (const auto joined = join_as_arc(conics, 0.01 * budget_))
      return write_arc(joined->arc, end, joined->error, 0);
    for (std::size_t i = 0; i + 1 < conics.size(); ++i) {
      const Curve next = conics[i + 1];
      write_arc(centre_form(conics[i]), node_after(conics[i], &next), 0, 0);
    }
    write_arc(centre_form(conics.back()), end, 0, 0);
  }

  void write_arc(const EllipseArc& arc, Fixed end, double spent, int depth) {
    const Precision& precision = rounding_.precision();
    const double limit = budget_ + precision.error - spent;
    if (arc.sweep < radians(330)) {
      if (const auto spelled =
              spell_arc(arc, rounding_.value(pen_), rounding_.value(end), precision.decimals,
                        std::min(limit, 4 * precision.error), limit)) {
        printer_.arc(spelled->radii_and_rotation, spelled->large, spelled->sweep, pen_ = end);
        error_ = std::max(error_, spent + spelled->error);
        ++out_.curves;
        return;
      }
    }
    if (depth >= 2 && arc.sweep < radians(100)) return write_as_cubics(arc, end, spent);
    const EllipseArc first = part(arc, 0, arc.sweep / 2);
    write_arc(first, rounding_.round(first.end, length_squared(first.end - arc.start) / 16), spent,
              depth + 1);
    write_arc(part(arc, arc.sweep / 2, arc.sweep), end, spent, depth + 1);
  }

  // For an ellipse so thin or so large that no A holds it.
  void write_as_cubics(const EllipseArc& arc, Fixed end, double spent) {
    std::vector<Curve> fitted;
    const double error = fit_cubics(arc, budget_ - spent, fitted);
    error_ = std::max(error_, spent + error + rounding_.precision().error);
    for (std::size_t i = 0; i < fitted.size(); ++i) {
      const Fixed to = i + 1 < fitted.size() ? node_after(fitted[i], &fitted[i + 1]) : end;
      if (holds<Line>(fitted[i])) {
        printer_.line(pen_ = to);
      } else {
        write_bezier(fitted[i], to);
      }
    }
  }

  Rounding rounding_;
  PathPrinter printer_;
  WrittenPath& out_;
  double negligible_;  // squared
  double budget_, error_;
  Fixed pen_;
  std::array<std::pair<const Quad*, Fixed>, 2> controls_{};
};

}  // namespace

WrittenPath write_path(Outline outline) {
  WrittenPath written;
  if (outline.contours.empty()) return written;
  const double fitting_error = make_spellable(outline, fitting_budget(outline));
  const double reach = magnitude(outline);
  require_precision(reach, outline.tolerance);
  std::size_t segments = 0;
  for (const Contour& contour : outline.contours) segments += contour.segments.size() + 1;
  written.data.reserve(18 * segments);
  PathWriter writer(outline, reach, written);
  for (const Contour& contour : outline.contours) writer.write(contour);
  written.error = outline.error +
                  std::max(writer.error(), fitting_error + precision_for(outline.tolerance).error);
  return written;
}

}  // namespace CONIFY_NAMESPACE
