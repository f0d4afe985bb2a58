// A font as a list of outlines, one for each chosen glyph, and then those of their colour layers.
#pragma once

#include "font/read/selection.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

class FontSource : public Source {
 public:
  FontSource(std::string bytes, const ReadOptions& options);

  std::size_t size() const override { return glyphs_.size(); }
  Outline load(std::size_t index, std::vector<Diagnostic>& notes) const override;
  Diagnostic locate(std::size_t index) const override;
  char32_t character(std::size_t index) const override { return font_.character(glyph_id(index)); }
  std::size_t row(std::size_t index) const override { return glyphs_[index].row; }
  std::span<const Layer> layers(std::size_t index) const override;
  std::vector<SourceAxis> axes() const override;
  std::optional<Conversion> rewrite(const Job& job) const override;

  const Font& font() const { return font_; }
  unsigned glyph_id(std::size_t index) const { return glyphs_[index].id; }
  double tolerance() const { return tolerance_; }
  bool has_default_tolerance() const { return default_tolerance_; }
  bool is_text() const { return !is_empty(canvas.view); }
  // Any glyph of the font, chosen or not.
  Outline glyph(unsigned id) const;
  // Warnings for a written font, in which a colour glyph may be painted from chosen glyphs and
  // others.
  std::vector<Diagnostic> shared_layers() const;

 private:
  void add_layers();
  void check_other_colour();

  Font font_;
  double tolerance_;
  bool default_tolerance_;
  std::vector<PlacedGlyph> glyphs_;
  std::vector<std::vector<Layer>> layers_;  // by index; none unless the font has colour
  std::optional<Diagnostic> undrawable_;    // of the first glyph that would be an empty picture
};

// "glyph 'A' (gid 36)"
std::string describe_glyph(const Font& font, unsigned id);

}  // namespace CONIFY_NAMESPACE
