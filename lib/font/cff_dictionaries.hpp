// What HarfBuzz does not tell of a CFF table. It ignores the FontMatrix, and FreeType, which does
// not, drops the fractions of coordinates; so the matrix is read here for HarfBuzz's outlines.
#pragma once

#include <string_view>
#include <vector>

#include "conify/point.hpp"

namespace conify {

class CffDictionaries {
 public:
  CffDictionaries() = default;
  CffDictionaries(std::string_view cff, unsigned glyph_count, double em);

  // From the glyph's own units to font units.
  const Affine& matrix(unsigned glyph) const {
    return matrices_[glyph < subfont_.size() ? subfont_[glyph] : 0];
  }

  bool has_hints() const { return has_hints_; }

 private:
  bool has_hints_ = false;
  std::vector<Affine> matrices_{Affine{}};
  std::vector<unsigned char> subfont_;
};

}  // namespace conify
