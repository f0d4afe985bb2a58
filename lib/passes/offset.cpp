#include "corners/rounding.hpp"
#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "pipeline/region_passes.hpp"
#include "pipeline/traits.hpp"
#include "regions/strokes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline run_offset(Outline outline, PassContext& context) {
  const PassOptions& options = context.options;
  const Paint& paint = outline.paint;
  if (options.number("distance") == 0) return outline;
  if (paint.filled == false || !encloses_area(outline.contours))
    return paint.stroked != true
               ? outline
               : with_warning(std::move(outline), "it fills nothing; outline the strokes first",
                              context);
  if (!paint.fill_rule && outline.shown.paint_varies)
    return with_warning(std::move(outline), "its fill rule varies", context);
  // The distance is even as the outline is drawn.
  const Distortion drawn = distortion_of(outline.placement);
  const regions::Pen pen{options.number("distance") / drawn.scale,
                         keyword<LineJoin>(options.text("join"), join_names).value(),
                         options.number("miter-limit")};
  transform(drawn.there, outline.contours);
  const double stretch = magnification(drawn.back);
  regions::Region region =
      regions::offset_region(outline.contours, paint.fill_rule.value_or(FillRule::nonzero), pen,
                             region_limit(context) / stretch);
  if (region.contours.empty()) context.warnings.emplace_back("it has shrunk to nothing");
  transform(drawn.back, region.contours);
  region.error *= stretch;
  return with_region(std::move(outline), std::move(region), context);
}

}  // namespace

Pass offset_pass() {
  static constexpr PassTraits traits{.unites = true, .swells = true, .bends = true};
  return {.name = "offset",
          .help = "Grow what is filled, or shrink it.",
          .options = {{.name = "distance",
                       .help = "in the drawing's units; below 0 it shrinks",
                       .min = -1e14,
                       .max = 1e14,
                       .required = true},
                      {.name = "join",
                       .help = "what corners become",
                       .type = OptionSpec::Type::choice,
                       .default_value = "round",
                       .choices = {"round", "miter", "bevel"}},
                      {.name = "miter-limit",
                       .help = "a longer mitre, in distances, is a bevel",
                       .default_value = "4",
                       .min = 1,
                       .max = 1e9}},
          .run = run_offset,
          .approximates = true,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
