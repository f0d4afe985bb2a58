// A written font has all glyphs, of which the passes may get only some.
#pragma once

#include "font/read/font_source.hpp"

namespace CONIFY_NAMESPACE {

class GlyphsById : public Source {
 public:
  explicit GlyphsById(const FontSource& chosen);

  std::size_t size() const override { return index_of_.size(); }
  Diagnostic locate(std::size_t id) const override;

  const FontSource& chosen() const { return chosen_; }
  bool are_all_chosen() const { return chosen_.size() == size(); }
  // Its place among the chosen glyphs, if it is one.
  std::optional<std::size_t> index_of(std::size_t id) const { return index_of_[id]; }

 private:
  const FontSource& chosen_;
  std::vector<std::optional<std::size_t>> index_of_;
};

}  // namespace CONIFY_NAMESPACE
