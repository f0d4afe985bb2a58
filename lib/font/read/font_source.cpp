#include "font/read/font_source.hpp"

#include <map>

#include "font/sfnt/axes.hpp"
#include "font/sfnt/colour.hpp"
#include "font/sfnt/names.hpp"
#include "font/text/setting.hpp"
#include "font/truetype/conversion.hpp"
#include "geometry/plane.hpp"
#include "outline/paint.hpp"
#include "outline/tolerance.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string face_name(const FT_FaceRec& face) {
  const std::string family = face.family_name != nullptr ? face.family_name : "unnamed";
  return face.style_name != nullptr ? family + ' ' + face.style_name : family;
}

}  // namespace

FontSource::FontSource(std::string bytes, const ReadOptions& options)
    : font_(std::move(bytes), options),
      tolerance_(resolve(options.tolerance, default_font_percent, font_.em())),
      default_tolerance_(!options.tolerance) {
  warn_if_coarse(options.tolerance, font_.em(), warnings);
  const FT_FaceRec& face = *font_.container().face();
  const auto point = [](FT_Pos x, FT_Pos y) {
    return Point{static_cast<double>(x), static_cast<double>(-y)};
  };
  canvas.em = font_.em();
  const LineMetrics line = font_.line_metrics();
  canvas.line_box = unite(unite(Box{}, Point{0, -line.ascender}), Point{0, -line.descender});
  if (face.bbox.xMin < face.bbox.xMax && font_.position().empty())
    canvas.glyph_box = {point(face.bbox.xMin, face.bbox.yMax),
                        point(face.bbox.xMax, face.bbox.yMin)};
  if (face.num_faces > 1)
    notes.push_back(
        coded(Code::face_chosen,
              fmt::format("took face {} of this collection, {}; --face takes 0 to {}", options.face,
                          in_quotes(face_name(face)), face.num_faces - 1)));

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
  if (!has_colour(font_)) return;
  add_layers();
  check_other_colour();
}

// A layer is an outline like any other, so the passes treat it alike in a picture and in a font.
void FontSource::add_layers() {
  const std::size_t chosen = glyphs_.size();
  std::map<unsigned, std::size_t> index_of;
  for (std::size_t i = 0; i < chosen; ++i) index_of.emplace(glyphs_[i].id, i);
  layers_.resize(chosen);
  for (std::size_t i = 0; i < chosen; ++i) {
    const PlacedGlyph base = glyphs_[i];
    for (const ColourLayer& layer :
         at_outline(*this, i, [&] { return colour_layers(font_, base.id); })) {
      // In a text, each use has its own place.
      if (is_text() || !index_of.contains(layer.glyph)) {
        index_of[layer.glyph] = glyphs_.size();
        glyphs_.push_back({layer.glyph, base.origin, base.row});
      }
      layers_[i].push_back({index_of[layer.glyph], layer.rgba});
    }
  }
  only_layers = glyphs_.size() - chosen;
}

void FontSource::check_other_colour() {
  for (std::size_t i = 0; i < layers_.size() && !undrawable_; ++i) {
    const auto kind = other_colour(font_, glyph_id(i));
    if (!kind || !layers_[i].empty()) continue;
    if (at_outline(*this, i, [&] { return font_.contours(glyph_id(i)).empty(); }))
      undrawable_ = located(
          *this, i,
          coded(Code::unsupported_font,
                fmt::format(
                    "it is a colour glyph with no plain outline: {}, which conify cannot draw",
                    *kind)));
    if (warnings.empty() || warnings.back().code != Code::colour_not_converted)
      warnings.push_back(located(
          *this, i,
          coded(
              Code::colour_not_converted,
              fmt::format("its colour is left out, being {}; such glyphs give their plain outlines",
                          *kind))));
  }
}

std::vector<Diagnostic> FontSource::shared_layers() const {
  if (size() == font_.glyph_count() || !font_.container().has("COLR")) return {};
  std::vector<bool> chosen(font_.glyph_count());
  for (const PlacedGlyph& glyph : glyphs_) chosen[glyph.id] = true;
  std::vector<Diagnostic> found;
  for (unsigned id = 0; id < font_.glyph_count(); ++id) {
    const auto warn = [&](std::string message) {
      found.push_back(coded(Code::look_may_change, std::move(message)));
      found.back().subject = describe_glyph(font_, id);
    };
    if (chosen[id] && has_paint_graph(font_, id))
      warn("the glyphs that it is painted from change only if they are chosen too");
    if (!chosen[id] && ranges::any_of(colour_layers(font_, id), [&](const ColourLayer& layer) {
          return chosen[layer.glyph];
        }))
      warn("it is not chosen, but shares a colour layer with a glyph that is");
  }
  return found;
}

std::span<const Layer> FontSource::layers(std::size_t index) const {
  return index < layers_.size() ? layers_[index] : std::span<const Layer>();
}

std::vector<SourceAxis> FontSource::axes() const {
  const Names names = read_names(font_.container().table("name"));
  std::vector<SourceAxis> all;
  for (const FontAxis& axis : read_design_space(font_.container().table("fvar")).axes)
    all.push_back(
        {as_utf8(axis.tag), find_name(names, axis.name), axis.min, axis.normal, axis.max});
  return all;
}

Outline FontSource::glyph(unsigned id) const {
  return {.name = font_.name(id),
          .contours = font_.contours(id),
          .tolerance = tolerance_,
          .glyph = Glyph{id, font_.advance(id), font_.italic_angle()},
          .components = font_.components(id),
          .paint = glyph_paint,
          .code_point = font_.character(id),
          .em = canvas.em};
}

Outline FontSource::load(std::size_t index, std::vector<Diagnostic>& /*notes*/) const {
  Outline outline = glyph(glyphs_[index].id);
  outline.placement = translation(glyphs_[index].origin);
  return outline;
}

std::optional<Conversion> FontSource::rewrite(const Job& job) const {
  if (const OutputFormat format = job.options.format;
      format == OutputFormat::ttf || format == OutputFormat::woff2)
    return convert_to_truetype(*this, job);
  if (undrawable_) throw Error(*undrawable_);
  return std::nullopt;
}

Diagnostic FontSource::locate(std::size_t index) const {
  return {.subject = describe_glyph(font_, glyphs_[index].id)};
}

std::string describe_glyph(const Font& font, unsigned id) {
  return fmt::format("glyph {} (gid {})", in_quotes(font.name(id)), id);
}

}  // namespace CONIFY_NAMESPACE
