// The passes as they apply to the glyphs of a font that is to be variable.
#pragma once

#include "font/truetype/glyphs_by_id.hpp"
#include "font/variable/source_glyph.hpp"
#include "lambda/masters/axis.hpp"

namespace CONIFY_NAMESPACE {

// The masters of a glyph, before and after the passes.
struct PassedGlyph {
  SourceGlyph source;
  // By master of the source:
  std::vector<Region> regions{};
  std::vector<Outline> outlines{};
  std::vector<Phantoms> phantoms{};
  bool is_sparse = false;  // they are too few to follow lambda closely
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
  // Adds the masters that lambda needs between the glyph's own. Returns false if they are too many.
  bool add_masters(const SourceGlyph& glyph, std::vector<Region>& regions) const;
  // Whether the composite's components, once they have changed, draw what the passes make of it.
  bool stays_composite(const SourceGlyph& glyph, std::span<const Region> regions) const;
  // The weakest and the strongest, or the only one.
  std::vector<const PassPlan*> extreme_plans() const;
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
