#include "font/icons/glyphs.hpp"

#include "conify/passes.hpp"
#include "font/truetype/grid_outline.hpp"
#include "outline/contours.hpp"
#include "regions/narrows.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

IconGlyph glyph_of_icon(Icon icon, IconMetrics metrics, double tolerance) {
  constexpr int widest = 32767;
  const double scale = metrics.em / size(icon.view).y, advance = scale * size(icon.view).x;
  if (!(advance <= widest))
    throw Error(Code::past_limit, fmt::format("it is {:.0f} units wide, but a glyph at most {}; "
                                              "choose a smaller em",
                                              advance, widest));
  const Affine to_font = translation({0, 1.0 * metrics.descent - metrics.em}) *
                         scaling(scale, scale) * translation(-icon.view.min);
  IconGlyph glyph{.advance = static_cast<int>(std::lround(advance))};
  const auto record_of = [&](Outline outline) {
    transform(to_font, outline.contours);
    outline.tolerance = tolerance;
    outline.error *= scale;
    outline.glyph = {.advance = advance};
    regions::add_nodes_at_narrows(outline.contours, tolerance, kinds::quad);
    glyph.curves_in += count_curves(outline);
    auto fitted = fit_to_grid_simplified(outline);
    if (!fitted) fitted = fit_to_grid(std::move(outline));
    if (!fitted)
      throw Error(
          Code::tolerance_not_met,
          fmt::format("the tolerance of {:g} units cannot be met on TrueType's grid; choose "
                      "a larger tolerance or em",
                      tolerance));
    turn_clockwise(*fitted);
    glyph.error = std::max(glyph.error, fitted->error);
    glyph.curves_out += fitted->curves;
    return glyph_record(*fitted, false);
  };
  glyph.record = record_of(std::move(icon.plain));
  for (IconLayer& layer : icon.layers)
    glyph.layers.push_back({record_of(std::move(layer.outline)), layer.rgba});
  return glyph;
}

}  // namespace CONIFY_NAMESPACE
