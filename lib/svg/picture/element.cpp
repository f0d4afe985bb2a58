#include "svg/picture/element.hpp"

#include "geometry/plane.hpp"
#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "svg/resolve/paint.hpp"
#include "svg/rewriting.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string transform_attribute(const Affine& m) {
  if (m == translation({m.e, m.f}))
    return fmt::format(" transform=\"translate({} {})\"", m.e + 0.0, m.f + 0.0);
  return fmt::format(" transform=\"matrix({} {} {} {} {} {})\"", m.a, m.b, m.c, m.d, m.e, m.f);
}

std::string fill_attributes(std::uint32_t rgba) {
  constexpr std::uint32_t opaque = 0xFF;
  std::string fill = fmt::format(" fill=\"#{:06x}\"", rgba >> 8);
  if ((rgba & opaque) == opaque) return fill;
  return fmt::format("{} fill-opacity=\"{:.3g}\"", fill, (rgba & opaque) / 255.0);
}

// For paint that a reader or a pass has given. It has no colour, so it is black.
std::string paint_attributes(const Paint& paint) {
  const Paint initial{true, FillRule::nonzero, false, initial_stroke};
  Paint shown = paint;
  if (paint.stroked != true) shown.stroke = {};
  if (paint.filled == false) shown.fill_rule.reset();
  std::string text;
  for (const NewValue& each : paint_changes({}, initial, shown))
    text += fmt::format(" {}=\"{}\"", each.name, each.value);
  if (paint.stroked == true && !paint.stroke.width)
    text += R"( vector-effect="non-scaling-stroke")";
  return text;
}

Box ink_of(const Outline& outline) {
  const Box box = bounds(outline);
  const Point reach{known_half_width(outline), known_half_width(outline)};
  return {box.min - reach, box.max + reach};
}

std::string name_attribute(const std::string& name) {
  return name.empty() ? "" : " data-name=\"" + escape_xml(name) + '"';
}

}  // namespace

// IR text holds no paint. Filling an open curve would show a chord that is not there.
bool settle_paint(Outline& outline) {
  const bool stroked = !outline.glyph && !outline.paint.filled && outline.paint.stroked != false &&
                       !ranges::all_of(outline.contours, [](const Contour& contour) {
                         return contour.closed || contour.start == end_point(contour);
                       });
  // Such a hairline has no width that could show its caps.
  if (stroked && !visible_detail(outline).stroked) outline.shown.stroke_width = hairline;
  return stroked;
}

Outcome make_element(Change& change, bool measure, PictureElement& out) {
  Outline& outline = change.after;
  out.name = outline.name;
  if (measure) out.ink = ink_of(outline);
  if (const auto& glyph = outline.glyph) {
    out.advance = glyph->advance;
    out.labels = fmt::format(" data-gid=\"{}\"", glyph->id);
    if (const char32_t character = change.before.code_point; character != 0)
      out.labels += fmt::format(" data-unicode=\"U+{:04X}\"", static_cast<unsigned>(character));
    out.labels += fmt::format(" data-advance=\"{}\"", glyph->advance + 0.0);
    // A program that has placed the glyph itself has made room too.
    if (outline.placement == change.before.placement)
      out.widened = glyph->advance - change.before.glyph.value_or(*glyph).advance;
  }
  if (outline.glyph || outline.placement != Affine{}) out.placement = outline.placement;
  Paint paint = outline.paint;
  if (settle_paint(outline)) paint = {.filled = false, .stroked = true, .stroke = paint.stroke};
  out.drawn = paint_attributes(paint);
  const WrittenPath path = path_for(change);
  // Spaces at the end belong to the mark of a result. A glyph's tolerance is not its picture's, so
  // they would tell nothing.
  const std::string_view data = change.before.glyph ? trim(path.data) : path.data;
  out.drawn.reserve(out.drawn.size() + data.size() + 5);
  out.drawn.append(" d=\"").append(data) += '"';
  return outcome_of(
      path, std::string_view(out.drawn).substr(out.drawn.size() - data.size() - 1, data.size()));
}

void paint_layers(const Source& source, std::vector<PictureElement>& elements) {
  // A layer is always a plain outline, even if its glyph has layers of its own.
  std::vector<Box> inks;
  inks.reserve(elements.size());
  for (const PictureElement& element : elements) inks.push_back(element.ink);
  for (std::size_t index = 0; index < elements.size(); ++index) {
    PictureElement& glyph = elements[index];
    if (!source.layers(index).empty()) glyph.ink = {};
    for (const Layer& layer : source.layers(index)) {
      const PictureElement& part = elements[layer.index];
      glyph.layers += "<path" + name_attribute(part.name) +
                      (layer.rgba ? fill_attributes(*layer.rgba) : "") + part.drawn + "/>\n";
      glyph.ink = unite(glyph.ink, inks[layer.index]);
    }
  }
  elements.resize(elements.size() - source.only_layers);
}

std::string markup(const PictureElement& element, const std::optional<Affine>& placement) {
  const std::string labels = element.labels + name_attribute(element.name);
  const std::string transform = placement ? transform_attribute(*placement) : "";
  if (element.layers.empty())
    return fmt::format("<path{}{}{}/>\n", labels, element.drawn, transform);
  return fmt::format("<g{}{}>\n{}</g>\n", labels, transform, element.layers);
}

}  // namespace CONIFY_NAMESPACE
