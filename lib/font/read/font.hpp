// One instance of one face: its glyphs, names and metrics. Safe to share between threads.
//
// FreeType opens and unpacks the file, and draws Type 1. HarfBuzz draws TrueType, because FreeType
// rounds the offsets of variable components. It draws a damaged or very large glyph as nothing, so
// each glyph is checked, what was drawn is counted, and FreeType draws the rest. conify runs CFF
// charstrings itself (cff/charstring.hpp). For a written font it also applies gvar itself
// (variable/varying_glyph.hpp).
#pragma once

#include <mutex>
#include <optional>

#include "conify/options.hpp"
#include "conify/outline.hpp"
#include "font/cff/table.hpp"
#include "font/sfnt/container.hpp"
#include "font/sfnt/glyf.hpp"
#include "font/sfnt/harfbuzz.hpp"

namespace CONIFY_NAMESPACE {

// With y up, so the descender is negative.
struct LineMetrics {
  double ascender, descender;
  double spacing;  // from one baseline to the next
};

class Font {
 public:
  // The options choose the face and the instance.
  explicit Font(std::string bytes, const ReadOptions& options = {});

  unsigned glyph_count() const { return static_cast<unsigned>(container_.face()->num_glyphs); }
  double em() const { return container_.face()->units_per_EM; }
  double italic_angle() const { return italic_angle_ + undeclared_slant(); }
  // The angle of its stems if it declares none, as script fonts often do not; else 0.
  double undeclared_slant() const;

  LineMetrics line_metrics() const;

  // The value on each axis, if an instance was chosen; else empty.
  const std::vector<double>& position() const { return position_; }
  // The same, normalized, in units of 1/16384.
  std::span<const int> location() const;

  std::vector<Contour> contours(unsigned glyph) const;
  double advance(unsigned glyph) const;
  // As Outline has them; empty for a simple glyph.
  std::vector<std::size_t> components(unsigned glyph) const;

  // The font's own name for the glyph; else uni4E00 by its character, else gid7.
  std::string name(unsigned glyph) const;

  // 0 if it has none.
  char32_t character(unsigned glyph) const;

  // Empty if it has none.
  std::string own_name(unsigned glyph) const;

  bool has_cff_hints() const { return cff_ && cff_->has_hints(); }

  std::optional<unsigned> glyph_for(char32_t code) const;

  const Container& container() const { return container_; }
  // Null unless the outlines are TrueType's.
  const GlyfTable* glyf() const { return glyf_ ? &*glyf_ : nullptr; }
  // Null unless they are CFF's or CFF2's.
  const CffTable* cff() const { return cff_ ? &*cff_ : nullptr; }
  // Null for a Type 1 font.
  hb_font_t* shaper() const { return font_.get(); }

 private:
  void open_tables();
  std::vector<Contour> truetype_contours(unsigned glyph, std::size_t expected) const;
  void move_to(std::vector<double> position);

  Container container_;
  Owned<hb_font_t> font_{nullptr, hb_font_destroy};
  std::optional<GlyfTable> glyf_;
  std::optional<CffTable> cff_;
  std::vector<double> position_;
  double italic_angle_ = 0;
  mutable std::mutex freetype_;
  mutable std::once_flag codes_once_, slant_once_;
  mutable double slant_ = 0;
  mutable std::vector<char32_t> codes_;  // by glyph
};

}  // namespace CONIFY_NAMESPACE
