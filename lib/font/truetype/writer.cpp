#include "font/truetype/writer.hpp"

#include "font/bytes.hpp"
#include "font/fields.hpp"
#include "font/truetype/conversion.hpp"
#include "font/truetype/family.hpp"
#include "font/truetype/grid_outline.hpp"
#include "font/truetype/tables.hpp"
#include "outline/contours.hpp"
#include "refit/simplify.hpp"
#include "support/diagnostics.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Returns whether there was any.
bool erase_tables(Tables& tables, std::initializer_list<std::string_view> tags) {
  return std::erase_if(tables, [&](const auto& table) { return is_one_of(table.first, tags); }) > 0;
}

std::optional<int> new_advance(const Change& change) {
  const double old = change.before.glyph.value().advance;
  const double now = change.after.glyph ? std::round(change.after.glyph->advance) : old;
  if (now == old) return std::nullopt;
  if (!(now >= 0 && now <= 0xFFFF))
    throw Error(Code::past_limit, "its new advance is not within TrueType's range of 0 to 65535");
  return static_cast<int>(now);
}

std::size_t count_points(const GridOutline& outline) {
  std::size_t count = 0;
  for (const auto& contour : outline.contours) count += contour.size();
  return count;
}

// Nothing unless dropping nodes saves points. That is done before rounding, which keeps its share.
std::optional<GridOutline> simplified(const Outline& outline) {
  const double limit = outline.tolerance - outline.error - least_grid_tolerance;
  if (!(limit > 0.05 * outline.tolerance)) return std::nullopt;
  Outline fewer = outline;
  fewer.error += refit::simplify_outline(fewer, Degree::quadratic, limit);
  auto rounded = fit_to_grid(std::move(fewer));
  const auto plain = fit_to_grid(outline);
  return rounded && plain && count_points(*rounded) < count_points(*plain) ? rounded : std::nullopt;
}

class TrueTypeWriter : public WriterOf<NewGlyph> {
 public:
  TrueTypeWriter(const Font& font, const WriteOptions& options, bool all_chosen)
      : font_(font),
        family_(options.family),
        simplifies_(options.simplify),
        all_chosen_(all_chosen),
        composed_(font.glyph_count()) {
    for (unsigned id = 0; font.glyf() != nullptr && id < font.glyph_count(); ++id)
      for (const Component& part : font.glyf()->components(id))
        if (part.glyph < composed_.size()) composed_[id] = composed_[part.glyph] = true;
  }

  Outcome encode(Change change, NewGlyph& glyph) const override {
    const auto id = static_cast<unsigned>(change.index);
    glyph.tolerance = change.after.tolerance;
    glyph.advance = new_advance(change);
    if (composed_[id]) glyph.exact = change.after.contours;
    auto fitted = simplifies_ && change.by_passes ? simplified(change.after) : std::nullopt;
    if (!fitted && keeps_its_points(font_, change.before, change.after)) {
      glyph.record = font_.glyf()->data(id);
      return {.curves = count_curves(change.before)};
    }
    if (!fitted) fitted = fit_to_grid(std::move(change.after));
    if (!fitted) throw GridTooCoarse();
    glyph.record = glyph_record(*fitted);
    glyph.error = fitted->error;
    glyph.changed = true;
    return {.error = fitted->error, .curves = fitted->curves};
  }

  void write(std::size_t /*first*/, std::span<NewGlyph> batch, const Sink& /*sink*/) override {
    std::move(batch.begin(), batch.end(), std::back_inserter(glyphs_));
  }

  void finish(const Sink& sink, Conversion& result) override {
    Tables tables;
    for (const auto& [tag, data] : font_.container().tables())
      if (!is_one_of(tag, {"CFF ", "CFF2", "VORG", "DSIG"})) tables.emplace(tag, data);
    const bool redrawn = ranges::any_of(glyphs_, &NewGlyph::changed);
    if (redrawn) {
      const bool dropped_hints =
          font_.glyf() != nullptr ? update_truetype(tables, result) : update_cff(tables);
      if (dropped_hints)
        result.warnings.push_back(
            coded(Code::hints_dropped, "hinting that no longer fits the points is dropped"));
    }
    const bool respaced =
        ranges::any_of(glyphs_, [](const NewGlyph& glyph) { return glyph.advance.has_value(); });
    if (respaced) {
      store_advances(font_, glyphs_, tables);
      erase_tables(tables, {"hdmx", "LTSH"});  // advances in pixels
    }
    if (redrawn || respaced) store_glyphs(font_, glyphs_, tables);
    if (!family_.empty()) tables["name"] = with_family(tables["name"], family_);
    sink({}, assemble(tables));
  }

 private:
  // Without instructions, a font should be smoothed at every size.
  static void mark_unhinted(Tables& tables) {
    tables["gasp"] = std::string("\0\1\0\1\xFF\xFF\0\x0A", 8);
    tables["maxp"].resize(field::maxp::short_size);
  }

  // Both return whether hints were lost.
  bool update_cff(Tables& tables) const {
    if (font_.container().has("CFF ")) store_names(font_, tables);
    mark_unhinted(tables);
    return font_.has_cff_hints();
  }

  bool update_truetype(Tables& tables, Conversion& result) {
    settle_composites(font_, all_chosen_, glyphs_);
    bool lost = false;
    for (unsigned id = 0; id < glyphs_.size(); ++id) {
      NewGlyph& glyph = glyphs_[id];
      result.summary.largest_error =
          std::max(result.summary.largest_error, glyph.error / glyph.tolerance);
      // If only the straight letters kept their hints, they would snap to other heights than the
      // round ones. So a font that is reshaped as a whole loses them all.
      if (!glyph.changed && !all_chosen_) continue;
      const std::string_view old = font_.glyf()->data(id);
      std::string bare = without_hints(old, font_.glyf()->components(id));
      lost = lost || has_instructions(old, bare);
      if (!glyph.changed) glyph.record = std::move(bare);
    }
    erase_tables(tables, {"hdmx", "LTSH", "VDMX"});
    if (all_chosen_) {
      lost = erase_tables(tables, {"fpgm", "prep", "cvt "}) || lost;
      mark_unhinted(tables);
    }
    if (erase_tables(tables, {"EBDT", "EBLC", "EBSC", "bdat", "bloc"}))
      result.warnings.push_back(coded(
          Code::bitmaps_dropped, "embedded bitmaps, which show the old outlines, are dropped"));
    if (tables.contains("SVG ") || tables.contains("sbix") || tables.contains("CBDT"))
      result.warnings.push_back(
          coded(Code::colour_not_converted, "the font's colour pictures are copied as they are"));
    return lost;
  }

  // Stripping a record changes more than its padding only if it has instructions.
  static bool has_instructions(std::string_view record, std::string_view stripped) {
    return !record.starts_with(stripped);
  }

  const Font& font_;
  std::string family_;
  bool simplifies_;
  bool all_chosen_;
  std::vector<NewGlyph> glyphs_;
  std::vector<bool> composed_;  // a composite or a component
};

}  // namespace

std::unique_ptr<Writer> truetype_writer(const Font& font, const WriteOptions& options,
                                        bool all_chosen) {
  if (font.shaper() == nullptr)
    throw Error(
        Code::unsupported_font,
        "a Type 1 font cannot become a TrueType font: it has no OpenType tables to carry over");
  if (font.container().has("fvar"))
    throw Error(
        Code::unsupported_font,
        "a variable font cannot become a TrueType font, since its variations refer to the old "
        "points; make a static instance of it first");
  return std::make_unique<TrueTypeWriter>(font, options, all_chosen);
}

}  // namespace CONIFY_NAMESPACE
