// The passes as they apply to the glyphs of a font that is to be variable.
#pragma once

#include "font/truetype/glyphs_by_id.hpp"
#include "font/variable/source_glyph.hpp"
#include "lambda/masters/axis.hpp"

namespace CONIFY_NAMESPACE {

class GlyphPasses {
 public:
  GlyphPasses(const GlyphsById& glyphs, const PassPlan& plan, const std::optional<LambdaAxis>& axis,
              double tolerance);

  const MasterFont& font() const { return font_; }
  bool is_chosen(unsigned id) const { return glyphs_.index_of(id).has_value(); }
  // Null unless the font gains the axis.
  const AxisStops* scale() const { return axis_ ? &axis_->scale() : nullptr; }

  // A glyph that some composite enlarges has less than the font's.
  const Needs& needs() const { return plan_.needs(); }
  double tolerance_of(unsigned id) const;

  // Adds the masters that lambda needs between the glyph's own. Returns false if they are too many.
  bool add_masters(const SourceGlyph& glyph, std::vector<Region>& regions) const;

  // A glyph that is not chosen comes back as it is. Throws UnlikeMasters.
  AxisMasters run(unsigned id, std::vector<Outline> masters) const;

  // Whether the composite's components, once they have changed, draw what the passes make of it.
  bool stays_composite(const SourceGlyph& glyph, std::span<const Region> regions) const;

 private:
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
  double tolerance_;
  std::vector<double> enlarged_;  // by glyph: the most that a composite does so
};

}  // namespace CONIFY_NAMESPACE
