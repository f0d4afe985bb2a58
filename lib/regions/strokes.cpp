#include "regions/strokes.hpp"

#include <numeric>

#include "fit/curve_fit.hpp"
#include "outline/contours.hpp"
#include "regions/dashes.hpp"
#include "support/limits.hpp"

namespace conify::regions {
namespace {

// Of the limit. The union has the rest.
constexpr double offset_share = 0.35, dash_share = 0.03, fill_share = 0.05, stray_share = 0.6;

// However large the limit is, a stroke is no sliver: the work is this fine beside its width.
constexpr double limit_in_widths = 0.25;

void sweep_round(std::span<const Bezier> curves, const Pen& pen, double limit, Region& out) {
  if (curves.empty()) return;
  OffsetPath path(pen, limit, curves[0].start(), unit(start_tangent(curves[0])), out);
  path.follow(curves);
  std::move(path).close();
}

void sweep(const Dash& dash, const Pen& pen, LineCap cap, double limit, Region& out) {
  const std::vector<Bezier> back = backward(dash.curves);
  if (dash.is_closed && !back.empty()) {
    sweep_round(dash.curves, pen, limit, out);
    return sweep_round(back, pen, limit, out);
  }
  OffsetPath path(pen, limit, dash.start,
                  back.empty() ? dash.heading : unit(start_tangent(dash.curves[0])), out);
  for (const std::vector<Bezier>* way : {&dash.curves, &back}) {
    path.follow(*way);
    path.cap(cap);
  }
  std::move(path).close();
}

}  // namespace

Region swept_stroke(std::span<const Contour> contours, const Stroke& stroke, double limit) {
  const double width = stroke.width.value_or(1);
  if (!(width > 0)) return {};
  const Pen pen{width / 2, stroke.join.value_or(LineJoin::miter), stroke.miter_limit.value_or(4)};
  const LineCap cap = stroke.cap.value_or(LineCap::butt);
  const std::vector<double> lengths = stroke.dashes.value_or(std::vector<double>());
  const bool is_dashed = std::accumulate(lengths.begin(), lengths.end(), 0.0) > 0;
  const double dash_limit = is_dashed ? dash_share * limit : 0, offset_limit = limit - dash_limit;
  std::size_t dashes_left = limits::dashes;
  Region swept;
  for (const Contour& contour : contours) {
    // A move alone draws nothing, but any command after it makes a dot.
    if (contour.segments.empty() && !contour.closed) continue;
    Dash whole{curves_with_length(contour, offset_limit), contour.start, {1, 0}, contour.closed};
    for (Bezier& curve : whole.curves) {
      // The offset of a line is exact, so its share of the limit is free for this.
      if (!has_stray_handle(curve, stray_share * offset_limit)) continue;
      curve = {1, {curve.start(), curve.end()}};
      swept.error = std::max(swept.error, offset_limit);
    }
    if (!is_dashed) {
      sweep(whole, pen, cap, offset_limit, swept);
      continue;
    }
    for (const Dash& dash :
         dashes_of(whole, lengths, stroke.dash_offset.value_or(0), dash_limit, dashes_left))
      sweep(dash, pen, cap, offset_limit, swept);
  }
  swept.error += dash_limit;
  return swept;
}

Region stroke_region(std::span<const Contour> contours, const Stroke& stroke, double limit) {
  if (stroke.width > 0) limit = std::min(limit, limit_in_widths * stroke.width.value_or(1));
  return combined({swept_stroke(contours, stroke, offset_share * limit)}, Winding::positive, limit);
}

// The fill and a stroke along its border are added or subtracted. One side of the stroke would do,
// but for loops too thin to see, at which the sides change places.
Region offset_region(std::span<const Contour> contours, FillRule rule, Pen pen, double limit) {
  if (pen.radius == 0)
    return without_overlaps(contours, rule, limit)
        .value_or(Region{{contours.begin(), contours.end()}});
  const bool shrinks = pen.radius < 0;
  pen.radius = std::abs(pen.radius);
  // A mitre on the far side could come out through a thin part.
  const Pen far_pen{pen.radius, pen.join == LineJoin::bevel ? pen.join : LineJoin::round};
  Region fill = fill_region(contours, rule, fill_share * limit);
  Region swept;
  const double offset_limit = offset_share * limit;
  for (const Contour& contour : fill.contours) {
    const std::vector<Bezier> curves = curves_with_length(contour, offset_limit);
    sweep_round(curves, shrinks ? far_pen : pen, offset_limit, swept);
    sweep_round(backward(curves), shrinks ? pen : far_pen, offset_limit, swept);
  }
  if (shrinks) turn_round(swept.contours);
  swept.error += fill.error;
  Region region = combined({std::move(fill), std::move(swept)}, Winding::positive, limit);
  if (total_area(contours) < 0) turn_round(region.contours);
  return region;
}

}  // namespace conify::regions
