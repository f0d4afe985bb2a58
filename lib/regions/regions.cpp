#include "conify/regions.hpp"

#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "regions/strokes.hpp"
#include "support/attempt.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Work>
Result<std::vector<Contour>> checked_border(const std::vector<Contour>& contours,
                                            const Stroke& stroke, double tolerance, Work work) {
  return attempt([&] {
    if (!(tolerance > 0 && std::isfinite(tolerance)))
      throw Error(Code::invalid_argument, "the tolerance must be a positive number");
    Outline outline{.contours = contours};
    require_well_formed(outline);
    take_paint({.stroke = stroke}, outline);
    regions::Region region = work();
    if (region.flaw) throw Error(Code::tolerance_not_met, regions::describe_flaw(*region.flaw));
    return std::move(region.contours);
  });
}

}  // namespace

Result<std::vector<Contour>> remove_overlaps(const std::vector<Contour>& contours, FillRule rule,
                                             double tolerance) {
  return checked_border(contours, {}, tolerance, [&] {
    return regions::without_overlaps(contours, rule, tolerance).value_or(regions::Region{contours});
  });
}

Result<std::vector<Contour>> outline_stroke(const std::vector<Contour>& contours,
                                            const Stroke& stroke, double tolerance) {
  return checked_border(contours, stroke, tolerance,
                        [&] { return regions::stroke_region(contours, stroke, tolerance); });
}

Result<std::vector<Contour>> offset(const std::vector<Contour>& contours, FillRule rule,
                                    const Offset& by, double tolerance) {
  const Stroke as_stroke{.width = 2 * std::abs(by.distance), .miter_limit = by.miter_limit};
  return checked_border(contours, as_stroke, tolerance, [&] {
    return regions::offset_region(contours, rule, {by.distance, by.join, by.miter_limit},
                                  tolerance);
  });
}

}  // namespace CONIFY_NAMESPACE
