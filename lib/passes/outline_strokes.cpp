#include "outline/paint.hpp"
#include "pipeline/region_passes.hpp"
#include "pipeline/traits.hpp"
#include "regions/strokes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

regions::Region fill_and_stroke(const Outline& outline, double budget) {
  const Paint& paint = outline.paint;
  return regions::combined(
      {{regions::fill_region(outline.contours, paint.fill_rule.value_or(FillRule::nonzero),
                             budget / 2)},
       {regions::stroke_region(outline.contours, paint.stroke, budget / 2)}},
      budget);
}

Outline run_outline_strokes(Outline outline, PassContext& context) {
  const PaintPart part = outline.shown.part;
  Paint& paint = outline.paint;
  if (part == PaintPart::none || paint.stroked == false || paint.stroke.width == 0) return outline;
  if (const std::string_view reason = why_stroke_stays(outline); !reason.empty()) {
    context.warnings.push_back("its stroke is not outlined: " + std::string(reason));
    return outline;
  }
  paint.stroked = false;
  if (part == PaintPart::fill) return outline;
  const bool has_fill =
      part == PaintPart::all && paint.filled == true && encloses_area(outline.contours);
  if (has_fill)
    context.warnings.emplace_back("its fill and its stroke have become one area of one colour");
  regions::Region region =
      has_fill ? fill_and_stroke(outline, region_limit(context))
               : regions::stroke_region(outline.contours, paint.stroke, region_limit(context));
  paint.filled = true;
  return with_region(std::move(outline), std::move(region), context);
}

}  // namespace

Pass outline_strokes_pass() {
  static constexpr PassTraits traits{.outlines_strokes = true, .keeps_paint = true};
  return {.name = "outline-strokes",
          .help = "Turn each stroke into a filled outline without overlaps.",
          .run = run_outline_strokes,
          .approximates = true,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
