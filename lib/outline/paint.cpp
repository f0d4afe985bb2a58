#include "outline/paint.hpp"

#include "conify/result.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Part>
void take_known(const std::optional<Part>& given, std::optional<Part>& part) {
  if (given) part = given;
}

bool is_sound(const Stroke& stroke) {
  const auto is_length = [](double x) { return x >= 0 && std::isfinite(x); };
  return is_length(stroke.width.value_or(0)) && is_length(stroke.miter_limit.value_or(1) - 1) &&
         std::isfinite(stroke.dash_offset.value_or(0)) &&
         (!stroke.dashes || ranges::all_of(*stroke.dashes, is_length));
}

}  // namespace

void take_paint(const Paint& given, Outline& outline) {
  Paint& paint = outline.paint;
  if (given == paint) return;
  if (!is_sound(given.stroke))
    throw Error(Code::invalid_outline,
                "the stroke has a negative length, a mitre limit below 1, or a number that is not "
                "finite");
  take_known(given.filled, paint.filled);
  take_known(given.fill_rule, paint.fill_rule);
  take_known(given.stroked, paint.stroked);
  take_known(given.stroke.width, paint.stroke.width);
  take_known(given.stroke.cap, paint.stroke.cap);
  take_known(given.stroke.join, paint.stroke.join);
  take_known(given.stroke.miter_limit, paint.stroke.miter_limit);
  take_known(given.stroke.dashes, paint.stroke.dashes);
  take_known(given.stroke.dash_offset, paint.stroke.dash_offset);
  if (given.stroked == false && !outline.shown.markers) outline.shown.stroke_width = 0;
}

bool encloses_area(std::span<const Contour> contours) {
  return ranges::any_of(contours, [](const Contour& contour) {
    std::optional<Point> other;
    const auto leaves_line = [&](Point p) {
      if (!other && p != contour.start) other = p;
      return other && !are_collinear(contour.start, *other, p);
    };
    return ranges::any_of(beziers_of({&contour, 1}), [&](const Bezier& curve) {
      return ranges::any_of(curve.points(), leaves_line);
    });
  });
}

std::string_view why_stroke_stays(const Outline& outline) {
  const Stroke& stroke = outline.paint.stroke;
  if (!outline.paint.stroked) return "it is not known whether it has one";
  if (outline.shown.markers) return "markers, text or motion would follow the new outline";
  if (!stroke.width) return "its width is not known, or does not scale with the shape";
  if (!outline.shown.paint_varies || outline.shown.stroke_width == 0) return {};
  if (!stroke.dashes || (!stroke.dashes->empty() && !stroke.dash_offset))
    return "its dashes vary, or count in units of pathLength";
  if (!stroke.cap || !stroke.join || (stroke.join == LineJoin::miter && !stroke.miter_limit))
    return "its caps or joins vary";
  return {};
}

VisibleDetail visible_detail(const Outline& outline) {
  const Shown& shown = outline.shown;
  const Stroke& stroke = outline.paint.stroke;
  const bool is_painted = outline.paint.stroked == true;
  // With markers, `shown` has no bound on the width, since a marker may be of any size.
  const double bound = shown.markers && outline.paint.stroked ? 0 : shown.stroke_width;
  const double unknown_width =
      shown.stroke_width > 0 ? shown.stroke_width : std::numeric_limits<double>::infinity();
  const double width = std::max(bound, is_painted ? stroke.width.value_or(unknown_width) : 0);
  const bool may_be_sharp =
      is_painted ? width > 0 : shown.tangents && (width > 0 || !shown.markers);
  const bool is_any_limit = !stroke.miter_limit && shown.paint_varies;
  const double limit = stroke.miter_limit.value_or(4);
  return {.stroked = width > 0,
          .half_width = width / 2,
          .sharp_caps = may_be_sharp && stroke.cap != LineCap::round,
          .sharp_joins = may_be_sharp && stroke.join != LineJoin::round,
          .least_mitre_limit = is_any_limit ? 1 : limit,
          .most_mitre_limit = is_any_limit ? std::numeric_limits<double>::infinity() : limit,
          .keeps_start = shown.start,
          .keeps_nodes = shown.nodes || (is_painted && stroke.dashes && !stroke.dashes->empty()),
          .oriented = shown.markers};
}

}  // namespace CONIFY_NAMESPACE
