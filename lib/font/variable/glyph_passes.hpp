// The passes as they apply to the glyphs of a font that is to be variable.
#pragma once

#include "font/truetype/glyphs_by_id.hpp"
#include "font/variable/further_masters.hpp"
#include "lambda/masters/axis.hpp"

namespace CONIFY_NAMESPACE {

// The masters of a glyph, before and after the passes.
struct PassedGlyph {
  SourceGlyph source;
  // By master of the source:
  std::vector<Region> regions{};
  std::vector<Outline> outlines{};
  std::vector<Phantoms> phantoms{};
  bool is_sparse = false;   // they are too few to follow lambda closely
  std::size_t lasting = 0;  // how many of them are needed at every tent of the axis
  bool is_missed = false;   // as in SourceMasters
  // Nothing if the glyph keeps its form: for this reason, or else because its record will do.
  std::optional<AxisMasters> after{};
  std::string failure{};
};

class GlyphPasses {
 public:
  GlyphPasses(const GlyphsById& glyphs, const PassPlan& plan,
              const std::optional<LambdaAxis>& axis);

  const MasterFont& font() const { return font_; }
  // Null unless the font gains the axis.
  const AxisStops* scale() const { return axis_ ? &axis_->scale() : nullptr; }

  const Needs& needs() const { return plan_.needs(); }
  // A glyph that some composite enlarges has less than the font's.
  double tolerance_of(unsigned id) const;

  PassedGlyph run(unsigned id) const;

 private:
  bool is_chosen(unsigned id) const { return glyphs_.index_of(id).has_value(); }
  // The glyph's own, and those that lambda needs between them.
  SourceMasters masters_of(const SourceGlyph& glyph, const std::vector<Region>& regions) const;
  // Whether the composite's components, once they have changed, draw what the passes make of it.
  bool stays_composite(const SourceGlyph& glyph, std::span<const Region> regions) const;
  // The weakest and the strongest, or the only one.
  std::vector<const PassPlan*> extreme_plans() const;
  std::vector<LambdaChange> extreme_changes() const;
  bool keeps_strokes() const;
  bool has_part(const VaryingGlyph& glyph, bool chosen) const;
  bool is_precise_enough(unsigned id, const Component& part) const;
  bool parts_draw_it(const SourceGlyph& glyph, const Location& location,
                     const PassPlan& plan) const;

  const GlyphsById& glyphs_;
  MasterFont font_;
  PassPlan plan_;
  std::optional<LambdaAxisRun> axis_;
  std::vector<double> enlarged_;  // by glyph: the most that a composite does so
};

}  // namespace CONIFY_NAMESPACE
