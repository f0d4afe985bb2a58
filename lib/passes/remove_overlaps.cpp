#include "outline/paint.hpp"
#include "pipeline/options.hpp"
#include "pipeline/region_passes.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline without_its_overlaps(Outline outline, PassContext& context) {
  const Paint& paint = outline.paint;
  if (outline.contours.empty()) return outline;
  if (paint.stroked.value_or(outline.shown.paint_varies) && paint.stroke.width != 0)
    return with_warning(std::move(outline),
                        "its stroke would lose the curves inside; outline the strokes first",
                        context);
  if (paint.filled == false) return outline;
  auto region = regions::without_overlaps(
      outline.contours, paint.fill_rule.value_or(FillRule::nonzero), region_limit(context));
  if (!region) {
    if (!outline.shown.markers)
      regions::add_nodes_at_narrows(outline.contours, context.remaining, context.next_fit);
    return outline;
  }
  if (outline.shown.markers)
    return with_warning(std::move(outline), "markers, text or motion follow its curves", context);
  if (!paint.fill_rule && outline.shown.paint_varies)
    return with_warning(std::move(outline), "its fill rule varies", context);
  return with_region(std::move(outline), std::move(*region), context);
}

Outline run_remove_overlaps(Outline outline, PassContext& context) {
  outline = without_its_overlaps(std::move(outline), context);
  if (context.options.text("warn") == "false") context.warnings.clear();
  return outline;
}

}  // namespace

Pass remove_overlaps_pass() {
  static constexpr PassTraits traits{.unites = true, .keeps_paint = true};
  return {.name = "remove-overlaps",
          .help = "Make each shape or glyph the border of what it fills, cut from its own curves.",
          .options = {switch_option("warn", "of the shapes that keep their overlaps", true)},
          .run = run_remove_overlaps,
          .approximates = true,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
