// A written font has all glyphs, of which the passes may get only some.
#pragma once

#include "font/read/font_source.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

class GlyphsById : public Source {
 public:
  GlyphsById(const FontSource& chosen, double tolerance);

  std::size_t size() const override { return index_of_.size(); }
  Outline load(std::size_t id, std::vector<Diagnostic>& /*warnings*/) const override {
    return glyph_at(id, tolerance_);
  }
  Diagnostic locate(std::size_t id) const override;

  // At the default, if the font is variable. Drawing it also checks it.
  virtual Outline glyph_at(std::size_t id, double tolerance) const;
  double tolerance() const { return tolerance_; }

  // Does the job on all glyphs, with a transform that goes by their ids.
  Conversion write(const Job& job, const Transform& by_id, Writer& writer) const;

  const FontSource& chosen() const { return chosen_; }
  bool are_all_chosen() const { return chosen_.size() == size(); }
  // Its place among the chosen glyphs, if it is one.
  std::optional<std::size_t> index_of(std::size_t id) const { return index_of_[id]; }

 private:
  const FontSource& chosen_;
  double tolerance_;
  std::vector<std::optional<std::size_t>> index_of_;
};

}  // namespace CONIFY_NAMESPACE
