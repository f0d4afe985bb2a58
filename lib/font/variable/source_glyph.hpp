// The glyphs of a static or variable font, at any location and always spelled alike.
#pragma once

#include "font/read/font_source.hpp"
#include "font/variable/varying_glyph.hpp"

namespace CONIFY_NAMESPACE {

// Safe to share between threads.
class MasterFont {
 public:
  explicit MasterFont(const Font& font);

  const Font& font() const { return font_; }
  const GvarTable& gvar() const { return gvar_; }
  // Those that still vary: none if an instance was chosen.
  std::size_t axes() const { return font_.position().empty() ? own_axes_ : 0; }
  // The same place on the font's own axes.
  std::span<const int> own_location(const Location& location) const;
  hb_font_t* shaper_at(const Location& location) const;

 private:
  const Font& font_;
  std::size_t own_axes_;
  GvarTable gvar_;
  mutable std::mutex mutex_;
  mutable std::map<Location, Owned<hb_font_t>> shapers_;
};

struct SourceMaster {
  Outline outline;  // as it is drawn, from the left phantom
  Phantoms phantoms;
};

class SourceGlyph {
 public:
  // The glyph has been drawn before, which has checked it.
  SourceGlyph(const MasterFont& font, unsigned id, double tolerance);

  unsigned id() const { return id_; }
  // Null for a CFF glyph.
  const VaryingGlyph* truetype() const { return truetype_ ? &*truetype_ : nullptr; }
  bool is_composite() const { return truetype_ && !truetype_->components().empty(); }
  // Perhaps with repeats.
  std::vector<Region> regions() const;
  SourceMaster at(const Location& location) const;

 private:
  const MasterFont& font_;
  unsigned id_;
  Outline blank_;  // all that the masters have in common
  std::optional<VaryingGlyph> truetype_;
};

}  // namespace CONIFY_NAMESPACE
