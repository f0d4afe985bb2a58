#include "font/font_source.hpp"

#include "font/text/setting.hpp"
#include "font/truetype/conversion.hpp"
#include "geometry/plane.hpp"
#include "outline/tolerance.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string face_name(const FT_FaceRec& face) {
  const std::string family = face.family_name != nullptr ? face.family_name : "unnamed";
  return face.style_name != nullptr ? family + ' ' + face.style_name : family;
}

}  // namespace

FontSource::FontSource(std::string bytes, const ReadOptions& options)
    : font_(std::move(bytes), options.face, options.variations),
      tolerance_(resolve(options.tolerance, default_font_percent, font_.em())),
      default_tolerance_(!options.tolerance) {
  const FT_FaceRec& face = *font_.container().face();
  const auto point = [](FT_Pos x, FT_Pos y) {
    return Point{static_cast<double>(x), static_cast<double>(-y)};
  };
  canvas.em = font_.em();
  const LineMetrics line = font_.line_metrics();
  canvas.line_box = unite(unite(Box{}, Point{0, -line.ascender}), Point{0, -line.descender});
  if (face.bbox.xMin < face.bbox.xMax && options.variations.empty())
    canvas.glyph_box = {point(face.bbox.xMin, face.bbox.yMax),
                        point(face.bbox.xMax, face.bbox.yMin)};
  if (face.num_faces > 1)
    notes.push_back(
        coded(Code::face_chosen,
              fmt::format("took face {} of this collection, {}; --face takes 0 to {}", options.face,
                          in_quotes(face_name(face)), face.num_faces - 1)));
  if (has_colour(font_))
    warnings.push_back(
        coded(Code::colour_not_converted,
              "the font has colour glyphs; colour is left out, and only the plain outlines are "
              "converted"));

  if (options.text && options.glyphs)
    throw Error(Code::invalid_argument, "give either glyphs or a text, not both");
  if (!options.text && !(options.features.empty() && options.language.empty()))
    throw Error(Code::invalid_argument, "features and a language need a text to set");
  if (options.text) {
    SetText text = set_text(font_, *options.text, options, warnings);
    glyphs_ = std::move(text.glyphs);
    canvas.view = unite(canvas.line_box, text.end + canvas.line_box.max);
  } else if (options.glyphs) {
    glyphs_ = select_glyphs(font_, *options.glyphs, warnings);
  } else {
    for (unsigned id = 0; id < font_.glyph_count(); ++id) glyphs_.push_back({id});
  }
}

Outline FontSource::glyph(unsigned id) const {
  return {.name = font_.name(id),
          .contours = font_.contours(id),
          .tolerance = tolerance_,
          .glyph = Glyph{id, font_.advance(id), font_.italic_angle()}};
}

Outline FontSource::load(std::size_t index, std::vector<Diagnostic>& /*notes*/) const {
  Outline outline = glyph(glyphs_[index].id);
  outline.placement = translation(glyphs_[index].origin);
  return outline;
}

std::optional<Conversion> FontSource::rewrite(const Job& job) const {
  if (job.options.format != OutputFormat::ttf) return std::nullopt;
  return convert_to_truetype(*this, job);
}

bool has_colour(const Font& font) {
  const Container& tables = font.container();
  return tables.has("COLR") || tables.has("SVG ") || tables.has("sbix") || tables.has("CBDT");
}

Diagnostic FontSource::locate(std::size_t index) const {
  return {.subject = describe_glyph(font_, glyphs_[index].id)};
}

std::string describe_glyph(const Font& font, unsigned id) {
  return fmt::format("glyph {} (gid {})", in_quotes(font.name(id)), id);
}

}  // namespace CONIFY_NAMESPACE
