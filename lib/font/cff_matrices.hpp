// The FontMatrix of a CFF table. HarfBuzz ignores it, and FreeType, which does not, drops the
// fractions of coordinates; so it is read here and applied to HarfBuzz's outlines.
#pragma once

#include <string_view>
#include <vector>

#include "conify/point.hpp"

namespace conify {

class CffMatrices {
 public:
  CffMatrices() = default;
  CffMatrices(std::string_view cff, unsigned glyph_count, double em);

  // From the glyph's own units to font units.
  const Affine& of(unsigned glyph) const {
    return matrices_[glyph < subfont_.size() ? subfont_[glyph] : 0];
  }

 private:
  std::vector<Affine> matrices_{Affine{}};
  std::vector<unsigned char> subfont_;
};

}  // namespace conify
