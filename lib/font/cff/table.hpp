// A CFF or CFF2 table, as far as its charstrings need it. The layout is that of Adobe's Technical
// Note 5176 and of OpenType's chapter on CFF2.
#pragma once

#include <optional>
#include <span>

#include "conify/point.hpp"
#include "font/cff/structures.hpp"
#include "font/variable/item_store.hpp"

namespace CONIFY_NAMESPACE {

class CffTable {
 public:
  // What a group of glyphs shares.
  struct Subfont {
    Affine matrix{};  // from their units to font units
    CffIndex subroutines{};
    std::size_t blend = 0;  // which of blends() they start with
  };

  CffTable(std::string_view table, double em);

  bool is_cff2() const { return count_size_ == 4; }
  bool has_hints() const { return has_hints_; }

  const CffIndex& charstrings() const { return charstrings_; }
  const CffIndex& global_subroutines() const { return global_subroutines_; }
  const Subfont& subfont(unsigned glyph) const {
    return subfonts_[glyph < selection_.size() ? selection_[glyph] : 0];
  }

  // The regions of the variations, and the sets of them, by index, that a glyph may blend.
  const std::vector<Region>& regions() const { return regions_; }
  const std::vector<std::vector<unsigned>>& blends() const { return blends_; }

  // The glyph that has this code in the standard encoding, by which accents are named.
  std::optional<unsigned> standard_glyph(unsigned code) const;

 private:
  ByteReader reader_at(double offset) const;
  CffIndex index_at(double offset) const;
  CffDictionary read_top();
  void add_subfont(CffDictionary& font, const Affine& matrix);
  void read_selection(ByteReader in);

  std::string_view table_;
  std::size_t count_size_;
  CffIndex charstrings_, global_subroutines_;
  std::vector<Subfont> subfonts_;
  std::vector<std::uint16_t> selection_;
  std::vector<Region> regions_;
  std::vector<std::vector<unsigned>> blends_;
  double charset_ = 0;
  bool has_hints_ = false;
};

}  // namespace CONIFY_NAMESPACE
