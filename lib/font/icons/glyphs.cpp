#include "font/icons/glyphs.hpp"

#include "font/icons/new_font.hpp"
#include "font/truetype/grid_outline.hpp"
#include "outline/contours.hpp"
#include "regions/narrows.hpp"
#include "stream/drawing_source.hpp"
#include "stream/job.hpp"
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

// It gets the layers of each icon, and then its plain outline.
class IconFontWriter : public WriterOf<GridOutline> {
 public:
  IconFontWriter(std::vector<NamedGlyph> glyphs, std::string family, IconMetrics metrics)
      : glyphs_(std::move(glyphs)), family_(std::move(family)), metrics_(metrics) {}

 private:
  Outcome encode(Change& change, GridOutline& out) const override {
    Outline& outline = change.after;
    regions::add_nodes_at_narrows(outline.contours, outline.tolerance, kinds::quad);
    auto fitted = fit_to_grid_simplified(outline);
    if (!fitted) fitted = fit_to_grid(std::move(outline));
    if (!fitted)
      throw Error(
          Code::tolerance_not_met,
          fmt::format("the tolerance of {:g} units cannot be met on TrueType's grid; choose "
                      "a larger tolerance or em",
                      change.before.tolerance));
    out = std::move(*fitted);
    turn_clockwise(out);
    return {.error = out.error, .curves = out.curves};
  }

  void finish(const Sink& sink, Conversion& result) override {
    auto outline = gathered_.begin();
    for (NamedGlyph& glyph : glyphs_) {
      Box painted;
      for (LayerRecord& layer : glyph.layers) {
        painted = unite(painted, bounds(*outline));
        layer.record = glyph_record(*outline++, false);
      }
      reach_out_to(painted, *outline);
      glyph.record = glyph_record(*outline++, false);
    }
    result.summary.outlines = glyphs_.size();
    sink({}, icon_font_file(family_, metrics_, glyphs_, result.warnings));
  }

  std::vector<NamedGlyph> glyphs_;
  std::string family_;
  IconMetrics metrics_;
};

}  // namespace

void to_font_units(Icon& icon, IconMetrics metrics, double tolerance) {
  constexpr int widest = 32767;
  const double scale = metrics.em / size(icon.view).y, advance = scale * size(icon.view).x;
  if (!(advance <= widest))
    throw Error(Code::past_limit, fmt::format("it is {:.0f} units wide, but a glyph at most {}; "
                                              "give --fit square, or choose a smaller em",
                                              advance, widest));
  const Affine to_font = translation({0, 1.0 * metrics.descent - metrics.em}) *
                         scaling(scale, scale) * translation(-icon.view.min);
  const auto place = [&](Outline& outline) {
    transform(to_font, outline.contours);
    outline.tolerance = tolerance;
    outline.error *= scale;
    outline.glyph = {.advance = advance};
  };
  for (IconLayer& layer : icon.layers) place(layer.outline);
  place(icon.plain);
}

Conversion write_icon_font(std::vector<NamedIcon> icons, IconMetrics metrics,
                           const Options& options) {
  Drawing drawing;
  std::vector<Diagnostic> places;
  std::vector<NamedGlyph> glyphs;
  for (NamedIcon& named : icons) {
    Icon icon = std::move(named.icon);
    glyphs.push_back(
        {named.name, named.code, static_cast<int>(std::lround(icon.plain.glyph.value().advance))});
    for (IconLayer& layer : icon.layers) {
      glyphs.back().layers.push_back({{}, layer.rgba});
      drawing.outlines.push_back(std::move(layer.outline));
    }
    drawing.outlines.push_back(std::move(icon.plain));
    places.resize(drawing.outlines.size(), named.place);
  }
  IconFontWriter writer(std::move(glyphs), as_utf8(options.icon_font.name), metrics);
  return stream({.source = DrawingSource(std::move(drawing), std::move(places)),
                 .transform = as_given,
                 .threads = options.threads,
                 .progress = options.progress},
                writer);
}

}  // namespace CONIFY_NAMESPACE
