#include "regions/strokes.hpp"

#include <numeric>

#include "fit/curve_fit.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "regions/dashes.hpp"
#include "support/limits.hpp"

namespace conify::regions {
namespace {

// Of the limit. The union has the rest.
constexpr double offset_share = 0.35, dash_share = 0.03, fill_share = 0.05, stray_share = 0.6;

// However large the limit is, a stroke is no sliver: the work is this fine beside its width.
constexpr double limit_in_widths = 0.25;

// A pen that reaches to both sides of a path.
struct Nib {
  Pen right;
  LineJoin left_join;
  LineCap cap = LineCap::butt;
  std::uint32_t right_origin = 0;
};

// The sweeps of n curves that lie within a radius of each other cross about n^2 times, and all of
// that is hidden. So a long path is swept in stages, each of which has about this many crossings.
// A path of so few curves is never worth it.
constexpr double crossings_in_a_stage = 512;
constexpr std::size_t few_curves = 64;

// Stages overlap by more than the limit, so that no crack can open between them. Those of a closed
// path wrap around.
std::vector<Run> stages_of(const Dash& dash, double radius, double limit) {
  const std::size_t count = dash.curves.size();
  if (count <= few_curves) return {{0, count}};
  const auto length_of = [&](std::size_t i) { return polygon_length(dash.curves[i % count]); };
  const auto is_full = [&](double size, double length) {
    return size > 0 && size * std::min(size, 1 + radius * size / length) >= crossings_in_a_stage;
  };
  std::vector<Run> stages;
  for (std::size_t next = 0; next < count;) {
    Run stage{next, next};
    for (double size = 0, length = 0; next < count && !is_full(size, length); ++size)
      length += length_of(next++);
    stage.last = next;
    const std::size_t furthest = std::min(next + few_curves, dash.is_closed ? 2 * count : count);
    for (double overlap = 0; overlap <= 4 * limit && stage.last < furthest;)
      overlap += length_of(stage.last++);
    stages.push_back(stage);
  }
  return stages;
}

void sweep_round(std::span<const Bezier> curves, const Pen& pen, LineJoin join, double limit,
                 Region& out) {
  OffsetPath path(pen, limit, curves[0].start(), unit(start_tangent(curves[0])), out);
  path.follow(curves, join);
  std::move(path).close();
}

Region swept_whole(const Dash& dash, const Nib& nib, LineCap end_cap, double limit) {
  Region swept;
  const std::vector<Bezier> back = backward(dash.curves);
  if (dash.is_closed && !back.empty()) {
    sweep_round(dash.curves, nib.right, nib.right.join, limit, swept);
    sweep_round(back, nib.right, nib.left_join, limit, swept);
    return swept;
  }
  OffsetPath path(nib.right, limit, dash.start,
                  back.empty() ? dash.heading : unit(start_tangent(dash.curves[0])), swept);
  path.follow(dash.curves, nib.right.join, nib.right_origin);
  path.cap(end_cap);
  path.follow(back, nib.left_join);
  path.cap(nib.cap);
  std::move(path).close();
  return swept;
}

void sweep(const Dash& dash, const Nib& nib, double limit, std::vector<Operand>& out) {
  const std::vector<Run> stages = stages_of(dash, nib.right.radius, limit);
  if (stages.size() == 1) return out.push_back({swept_whole(dash, nib, nib.cap, limit)});
  const auto cap_if = [&](bool is_end) {
    return is_end && !dash.is_closed ? nib.cap : LineCap::butt;
  };
  for (const Run stage : stages) {
    Dash part{{}, dash.curves[stage.first].start(), {}};
    part.curves.reserve(stage.size());
    for (std::size_t i = stage.first; i < stage.last; ++i)
      part.curves.push_back(dash.curves[i % dash.curves.size()]);
    Nib own = nib;
    own.cap = cap_if(stage.first == 0);
    out.push_back({swept_whole(part, own, cap_if(stage.last == dash.curves.size()), limit)});
  }
}

}  // namespace

std::vector<Operand> swept_stroke(std::span<const Contour> contours, const Stroke& stroke,
                                  double limit) {
  const double width = stroke.width.value_or(1);
  if (!(width > 0)) return {};
  const LineJoin join = stroke.join.value_or(LineJoin::miter);
  const Nib nib{
      {width / 2, join, stroke.miter_limit.value_or(4)}, join, stroke.cap.value_or(LineCap::butt)};
  const std::vector<double> lengths = stroke.dashes.value_or(std::vector<double>());
  const bool is_dashed = std::accumulate(lengths.begin(), lengths.end(), 0.0) > 0;
  const double dash_limit = is_dashed ? dash_share * limit : 0, offset_limit = limit - dash_limit;
  std::size_t dashes_left = limits::dashes;
  std::vector<Operand> swept;
  double straightening = 0;
  for (const Contour& contour : contours) {
    // A move alone draws nothing, but any command after it makes a dot.
    if (contour.segments.empty() && !contour.closed) continue;
    Dash whole{curves_with_length(contour, offset_limit), contour.start, {1, 0}, contour.closed};
    for (Bezier& curve : whole.curves) {
      // The offset of a line is exact, so its share of the limit is free for this.
      if (!has_stray_handle(curve, stray_share * offset_limit)) continue;
      curve = {1, {curve.start(), curve.end()}};
      straightening = offset_limit;
    }
    if (!is_dashed) {
      sweep(whole, nib, offset_limit, swept);
      continue;
    }
    for (const Dash& dash :
         dashes_of(whole, lengths, stroke.dash_offset.value_or(0), dash_limit, dashes_left))
      sweep(dash, nib, offset_limit, swept);
  }
  for (Operand& part : swept)
    part.region.error = std::max(part.region.error, straightening) + dash_limit;
  return swept;
}

Region stroke_region(std::span<const Contour> contours, const Stroke& stroke, double limit) {
  if (stroke.width > 0) limit = std::min(limit, limit_in_widths * stroke.width.value_or(1));
  return combined(swept_stroke(contours, stroke, offset_share * limit), limit);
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
  Nib nib{pen, pen.join == LineJoin::bevel ? pen.join : LineJoin::round};
  if (shrinks) std::swap(nib.right.join, nib.left_join);
  Region fill = fill_region(contours, rule, fill_share * limit);
  std::vector<Operand> operands(1);
  const double offset_limit = offset_share * limit;
  for (const Contour& contour : fill.contours) {
    const Dash whole{curves_with_length(contour, offset_limit), contour.start, {}, true};
    if (!whole.curves.empty()) sweep(whole, nib, offset_limit, operands);
  }
  for (Operand& part : operands) {
    part.paints = !shrinks;
    part.region.error += fill.error;
  }
  operands[0] = {std::move(fill)};
  Region region = combined(std::move(operands), limit);
  if (total_area(contours) < 0) turn_round(region.contours);
  return region;
}

// They are what the stroke with round caps has of one side on its border.
std::vector<Contour> parallel_curves(const Contour& contour, Pen pen, double limit) {
  if (pen.radius == 0) return {contour};
  if (pen.radius < 0) {
    pen.radius = -pen.radius;
    std::vector<Contour> curves = parallel_curves(reversed(contour), pen, limit);
    for (Contour& curve : curves) curve = reversed(curve);
    return curves;
  }
  limit = std::min(limit, limit_in_widths * pen.radius);
  const Dash whole{curves_with_length(contour, offset_share * limit), contour.start, {}};
  if (whole.curves.empty()) return {};
  constexpr std::uint32_t right_side = 1;
  std::vector<Operand> swept;
  sweep(whole, {pen, LineJoin::round, LineCap::round, right_side}, offset_share * limit, swept);
  std::vector<Contour> curves;
  for (const Contour& loop : combined(std::move(swept), limit).contours) {
    const auto is_right = [&](std::size_t i) {
      return drawn_segment(loop, i).origin == right_side;
    };
    for (const Run run : runs(count_drawn_segments(loop), true, [&](std::size_t a, std::size_t b) {
           return is_right(a) == is_right(b);
         }))
      if (is_right(run.first)) curves.push_back(part_of(loop, run.first, run.last));
  }
  for (Contour& curve : curves)
    for (Segment& segment : curve.segments) segment.origin = 0;
  return curves;
}

}  // namespace conify::regions
