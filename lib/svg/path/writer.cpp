#include "svg/path/writer.hpp"

#include "fit/simplify/thickness.hpp"
#include "fit/to_beziers.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/validation.hpp"
#include "svg/path/arc_spelling.hpp"
#include "svg/path/parts.hpp"
#include "svg/path/printed_seams.hpp"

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
  PathWriter(const Outline& outline, double magnitude, const seams::Constraints& constraints,
             WrittenPath& out)
      : pins_(constraints.pins),
        rounding_(outline.tolerance, magnitude, decimals_of(constraints)),
        // In a browser each relative step may add half a step of single precision, and together
        // they may add a quarter of the tolerance.
        printer_(out.data, rounding_.decimals(),
                 constraints.is_crisp && !constraints.empty()
                     ? 0
                     : outline.tolerance / (2 * single_precision_step(magnitude))),
        out_(out),
        negligible_(square(1e-4 * rounding_.precision().step)),
        error_(rounding_.precision().error) {}

  // `first` and `last` are the contour's own curves, if it has any.
  void start(Point start, const Curve* first, const Curve* last) {
    double handle = first != nullptr ? handles(*first).first : infinity;
    // Relative commands leave a loop's end a few bits from its start; they print as one point.
    returns_ = last != nullptr && length_squared(end_point(*last) - start) <= negligible_;
    if (returns_) handle = std::min(handle, handles(*last).last);
    start_ = pinned(start, rounding_.round(start, handle));
    pen_ = start_;
    printer_.move(start_);
  }

  // Goes on with the contour, in which `beyond` follows these segments unless they end it. Arcs may
  // spend the budget. Returns the error.
  double write(const std::vector<Segment>& segments, const Curve* beyond, double budget) {
    budget_ = budget;
    error_ = rounding_.precision().error;
    for (std::size_t i = 0; i < segments.size();) {
      const std::size_t next = end_of_command(segments, i);
      const Curve& last = segments[next - 1].curve;
      const Curve* following = next < segments.size() ? &segments[next].curve : beyond;
      const Fixed end = following == nullptr && returns_
                            ? start_
                            : pinned(end_point(last), node_after(last, following));
      if (holds<Conic>(last)) {
        write_conics(conic_run(segments, i), end);
      } else {
        write_bezier(last, end);
      }
      i = next;
    }
    return error_;
  }

  // Goes on with curves whose numbers are settled.
  void write_printed(const std::vector<Segment>& segments) {
    const auto fixed = [&](Point p) { return units_of(p, rounding_.decimals()); };
    for (const Segment& segment : segments) {
      pen_ = fixed(end_point(segment.curve));
      if (const auto* quad = std::get_if<Quad>(&segment.curve)) {
        printer_.quad(fixed(quad->b), pen_);
      } else if (const auto* cubic = std::get_if<Cubic>(&segment.curve)) {
        printer_.cubic(fixed(cubic->b), fixed(cubic->c), pen_);
      } else if (const auto* arc = std::get_if<Arc>(&segment.curve)) {
        printer_.arc(
            {decimal_of(arc->radii.x), decimal_of(arc->radii.y), decimal_of(arc->rotation)},
            arc->large, arc->sweep, pen_);
      } else {
        printer_.line(pen_);
      }
      out_.curves += holds<Line>(segment.curve) ? 0 : 1;
      out_.cubics += holds<Cubic>(segment.curve) ? 1 : 0;
    }
  }

  void end(const Contour& contour) {
    if (contour.closed) printer_.close();
  }

 private:
  static std::size_t end_of_command(const std::vector<Segment>& segments, std::size_t i) {
    return i + (holds<Conic>(segments[i].curve) ? conic_run(segments, i).size() : 1);
  }

  Fixed pinned(Point node, Fixed rounded) const {
    const Pin pin = pins_.at(node);
    return {pin.x ? units_of(*pin.x, rounding_.decimals()) : rounded.x,
            pin.y ? units_of(*pin.y, rounding_.decimals()) : rounded.y};
  }

  // A handle too short to print has no direction to keep.
  double handle(Point from, Point to) const {
    const double squared = length_squared(to - from);
    return squared > negligible_ ? squared : infinity;
  }

  Handles handles(const Curve& curve) const {
    if (const auto* q = std::get_if<Quad>(&curve)) return {handle(q->a, q->b), handle(q->b, q->c)};
    if (const auto* l = std::get_if<Line>(&curve)) return {handle(l->a, l->b), handle(l->a, l->b)};
    return {handle({}, start_tangent(curve)), handle({}, end_tangent(curve))};
  }

  Fixed control_of(const Quad& quad) const {
    return rounding_.round(quad.b, std::min(handle(quad.a, quad.b), handle(quad.b, quad.c)));
  }

  // An implied joint is the middle of the rounded control points, so T reproduces those exactly.
  Fixed node_after(const Curve& curve, const Curve* next) {
    const auto *quad = std::get_if<Quad>(&curve), *next_quad = std::get_if<Quad>(next);
    // The slack must not turn a short handle either.
    if (quad != nullptr && next_quad != nullptr &&
        is_implied(curve, *next,
                   std::min(implied_slack * rounding_.precision().step,
                            1e-4 * magnitude(quad->c - quad->b)))) {
      const Fixed own = control_of(*quad), sum = own + control_of(*next_quad);
      return {sum.x / 2, sum.y / 2};
    }
    const double after = next != nullptr ? handles(*next).first : infinity;
    return rounding_.round(end_point(curve), std::min(handles(curve).last, after));
  }

  void write_bezier(const Curve& curve, Fixed end) {
    out_.curves += holds<Line>(curve) ? 0 : 1;
    if (holds<Line>(curve)) {
      printer_.line(end);
    } else if (const auto* quad = std::get_if<Quad>(&curve)) {
      const Handles both = handles(curve);
      printer_.quad(both.first == infinity  ? pen_
                    : both.last == infinity ? end
                                            : control_of(*quad),
                    end);
    } else {
      ++out_.cubics;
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
      write_arc(centre_form(conics[i]), pinned(conics[i].c, node_after(conics[i], &next)), 0, 0);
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
        printer_.arc(spelled->radii_and_rotation, spelled->large, spelled->sweep, end);
        pen_ = end;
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
      write_bezier(fitted[i], to);
    }
  }

  const Pins& pins_;
  Rounding rounding_;
  PathPrinter printer_;
  WrittenPath& out_;
  double negligible_;  // squared
  double budget_ = 0, error_;
  Fixed pen_, start_;
  bool returns_ = false;
};

// An outline whose curves can be spelled, and the error that this has added.
struct Spellable {
  Outline outline;
  double budget, added;

  explicit Spellable(Outline given)
      : outline(std::move(given)),
        budget(remaining_for_passes(outline, Needs())),
        added(make_spellable(outline, budget)) {}

  // `printed` is what the path writer returned.
  double error(double printed) const {
    return outline.error + std::max(printed, added + printing_error(outline.tolerance));
  }
};

const Curve* first_curve(const Contour& contour) {
  return contour.segments.empty() ? nullptr : &contour.segments.front().curve;
}

const Curve* last_curve(const Contour& contour) {
  return contour.segments.empty() ? nullptr : &contour.segments.back().curve;
}

// Fits and writes contours part by part, one part ahead of what it prints.
class PartWriter {
 public:
  // The outline has no contours.
  PartWriter(const Outline& blank, const LastFit& last_fit, PathWriter& writer,
             WrittenPath& written)
      : blank_(blank), last_fit_(last_fit), writer_(writer), written_(written) {}

  // `limit` is how far the fit may move the contour.
  void write(const Contour& contour, const std::vector<seams::ContourPiece>& parts, double limit) {
    const auto fitted = [&](std::size_t k) {
      Spellable part =
          parts[k].seam ? printed(parts[k]) : fit(contour, parts[k], parts.size() == 1, limit);
      std::vector<Segment>& segments = part.outline.contours[0].segments;
      const bool ends_with_closing = parts[0].first == 0 && parts[k].last > contour.segments.size();
      if (ends_with_closing && !part.outline.contours[0].closed &&
          holds<Line>(segments.back().curve))
        segments.pop_back();
      return part;
    };
    std::optional<Spellable> now = fitted(0);
    const Spellable last = parts.size() > 1 ? fitted(parts.size() - 1) : *now;
    writer_.start(parts[0].seam ? start_point(drawn_segment(contour, parts[0].first).curve)
                                : now->outline.contours[0].start,
                  first_curve(now->outline.contours[0]), last_curve(last.outline.contours[0]));
    for (std::size_t k = 1; now; ++k) {
      std::optional<Spellable> next;
      if (k < parts.size()) next = k + 1 == parts.size() ? last : fitted(k);
      const std::vector<Segment>& segments = now->outline.contours[0].segments;
      if (parts[k - 1].seam) {
        writer_.write_printed(segments);
      } else {
        const double printed = writer_.write(
            segments, next ? first_curve(next->outline.contours[0]) : nullptr, now->budget);
        written_.error = std::max(written_.error, now->error(printed));
      }
      now = std::move(next);
    }
    writer_.end(contour);
  }

 private:
  Spellable printed(const seams::ContourPiece& piece) {
    Spellable part(blank_);
    part.outline.contours = {piece.printed_contour()};
    return part;
  }

  Spellable fit(const Contour& contour, const seams::ContourPiece& piece, bool is_whole,
                double limit) {
    const Contour part = is_whole ? contour : part_of(contour, piece.first, piece.last);
    Outline outline = blank_;
    outline.contours = {part};
    if (last_fit_.drops_nodes) {
      // The fit cannot tell from a part how thin the whole is.
      outline.tolerance = std::min(outline.tolerance, outline.error + limit);
      outline.shown.stroke_width = std::max(outline.shown.stroke_width, hairline);
    }
    if (last_fit_) last_fit_.run(outline);
    outline.tolerance = blank_.tolerance;
    if (outline.contours.size() != 1 ||
        (!is_whole && (outline.contours[0].start != part.start ||
                       end_point(outline.contours[0]) != end_point(part))))
      throw Error(Code::pass_failed, "a fit must keep the contours and their ends");
    written_.refitted = written_.refitted || outline.contours[0] != part;
    return Spellable(std::move(outline));
  }

  const Outline& blank_;
  const LastFit& last_fit_;
  PathWriter& writer_;
  WrittenPath& written_;
};

PathWriter writer_for(const Outline& outline, const seams::Constraints& constraints,
                      WrittenPath& written) {
  constexpr std::size_t usual_bytes_per_segment = 18;
  const double reach = magnitude(outline);
  require_precision(reach, outline.tolerance);
  written.data.reserve(usual_bytes_per_segment *
                       (count_segments(outline) + outline.contours.size()));
  return {outline, reach, constraints, written};
}

WrittenPath write_in_parts(Outline outline, const LastFit& last_fit,
                           const seams::Constraints& constraints) {
  WrittenPath written;
  PathWriter writer = writer_for(outline, constraints, written);
  const double left = outline.tolerance - outline.error;
  const std::vector<double> limits =
      last_fit.drops_nodes
          ? simplify::contour_limits(outline.contours, visible_detail(outline), left)
          : std::vector(outline.contours.size(), left);
  const std::vector<Contour> contours = std::exchange(outline.contours, {});
  PartWriter parts(outline, last_fit, writer, written);
  for (std::size_t c = 0; c < contours.size(); ++c)
    parts.write(contours[c],
                parts_of(contours[c], constraints.pieces_of(c), constraints.pins, last_fit),
                limits[c]);
  return written;
}

WrittenPath write_at_once(Outline outline, const LastFit& last_fit,
                          const seams::Constraints& constraints) {
  WrittenPath written;
  const std::vector<Contour> unfitted =
      last_fit.drops_nodes ? outline.contours : std::vector<Contour>();
  if (last_fit) last_fit.run(outline);
  written.refitted = last_fit && outline.contours != unfitted;
  const Spellable whole(std::move(outline));
  PathWriter writer = writer_for(whole.outline, constraints, written);
  double printed = 0;
  for (const Contour& contour : whole.outline.contours) {
    writer.start(contour.start, first_curve(contour), last_curve(contour));
    printed = std::max(printed, writer.write(contour.segments, nullptr, whole.budget));
    writer.end(contour);
  }
  written.error = whole.error(printed);
  return written;
}

}  // namespace

WrittenPath write_path(Outline outline) { return write_at_once(std::move(outline), {}, {}); }

WrittenPath write_path(Outline outline, const LastFit& last_fit,
                       const seams::Constraints& constraints) {
  if (outline.contours.empty()) return {};
  print_seams(constraints, last_fit,
              [&](const seams::Seam& seam) { return write_seam(seam, last_fit); });
  // Pins that were chosen for another writer, or for coarser digits, move more than rounding does.
  const double moved = constraints.pins.largest_move();
  const double spent = std::exchange(
      outline.error, outline.error + (moved > printing_error(outline.tolerance) ? moved : 0));
  const bool is_cut = !constraints.pieces.empty() ||
                      (last_fit.drops_nodes && !constraints.empty()) ||
                      (last_fit && count_segments(outline) > most_segments_at_once);
  WrittenPath written =
      (is_cut ? write_in_parts : write_at_once)(std::move(outline), last_fit, constraints);
  constraints.for_each_seam([&](const seams::Seam& seam) {
    written.error = std::max(written.error, spent + seam.printed.value().error);
    written.refitted = written.refitted || seam.printed.value().is_refitted;
  });
  return written;
}

}  // namespace CONIFY_NAMESPACE
