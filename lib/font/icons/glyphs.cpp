#include "font/icons/glyphs.hpp"

#include "conify/passes.hpp"
#include "font/truetype/grid_outline.hpp"
#include "outline/contours.hpp"
#include "regions/narrows.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

namespace {

// Some renderers crop a glyph's layers to the glyph's own box. A line of one unit, which has no
// area, takes that out to a corner.
void reach_out_to(const Box& box, GridOutline& outline) {
  const Box own = bounds(outline);
  if (is_empty(box) || unite(own, box) == own) return;
  for (const auto& [corner, inward] : {std::pair(box.min, 1), std::pair(box.max, -1)}) {
    const int x = static_cast<int>(corner.x), y = static_cast<int>(corner.y);
    outline.contours.push_back({{x, y, true}, {x + inward, y, true}});
  }
}

}  // namespace

IconGlyph glyph_of_icon(Icon icon, IconMetrics metrics, double tolerance) {
  constexpr int widest = 32767;
  const double scale = metrics.em / size(icon.view).y, advance = scale * size(icon.view).x;
  if (!(advance <= widest))
    throw Error(Code::past_limit, fmt::format("it is {:.0f} units wide, but a glyph at most {}; "
                                              "give --fit square, or choose a smaller em",
                                              advance, widest));
  const Affine to_font = translation({0, 1.0 * metrics.descent - metrics.em}) *
                         scaling(scale, scale) * translation(-icon.view.min);
  IconGlyph glyph{.advance = static_cast<int>(std::lround(advance))};
  const auto on_the_grid = [&](Outline outline) {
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
    return std::move(*fitted);
  };
  Box painted;
  for (IconLayer& layer : icon.layers) {
    const GridOutline fitted = on_the_grid(std::move(layer.outline));
    painted = unite(painted, bounds(fitted));
    glyph.layers.push_back({glyph_record(fitted, false), layer.rgba});
  }
  GridOutline plain = on_the_grid(std::move(icon.plain));
  reach_out_to(painted, plain);
  glyph.record = glyph_record(plain, false);
  return glyph;
}

}  // namespace CONIFY_NAMESPACE
