#include "font/variable/variable_writer.hpp"

#include "font/truetype/assembly.hpp"
#include "font/variable/glyph_converter.hpp"
#include "font/variable/new_axis.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A composite whose components have changed needs a new box, and loses its instructions.
void renew_composite(const Font& font, unsigned id, std::vector<NewGlyph>& glyphs,
                     std::vector<bool>& renewed) {
  NewGlyph& glyph = glyphs[id];
  if (renewed[id] || glyph.changed) return;
  renewed[id] = true;
  for (const Component& part : font.glyf()->components(id)) {
    renew_composite(font, part.glyph, glyphs, renewed);
    const NewGlyph& inner = glyphs[part.glyph];
    glyph.changed = glyph.changed || inner.changed;
    glyph.reach = unite(glyph.reach, transformed(part.transform, inner.reach));
  }
  if (!glyph.changed) return;
  glyph.record = renewed_composite(font, glyphs, id);
  glyph.left = -bearing_shift(font, id);
}

// The bearings that HVAR and VVAR may also vary are those of the old points.
void forget_varied_bearings(Tables& tables) {
  constexpr std::size_t bearing_maps = 12, their_size = 8;
  for (const std::string tag : {"HVAR", "VVAR"})
    if (tables.contains(tag))
      required(tables, tag, bearing_maps + their_size)
          .replace(bearing_maps, their_size, their_size, '\0');
}

class VariableWriter : public WriterOf<VariableGlyph> {
 public:
  VariableWriter(const GlyphPasses& passes, const Basis& basis, const Writing& writing)
      : passes_(passes), basis_(basis), writing_(writing) {}

  Outcome encode(Change& change, VariableGlyph& glyph) const override {
    Outcome outcome;
    glyph = convert_glyph(passes_, basis_, change, outcome);
    outcome.error = glyph.error;
    outcome.curves = glyph.curves;
    return outcome;
  }

  void write(std::size_t /*first*/, std::span<VariableGlyph> batch, const Sink& /*sink*/) override {
    for (VariableGlyph& glyph : batch) {
      respaced_ = respaced_ || glyph.respaced;
      sparse_ += glyph.is_sparse ? 1 : 0;
      if (glyph.is_missed)
        missed_.push_back(in_quotes(basis_.font().name(static_cast<unsigned>(glyphs_.size()))));
      tuples_.push_back(std::move(glyph.tuples));
      glyphs_.push_back(std::move(static_cast<NewGlyph&>(glyph)));
    }
  }

  void finish(const Sink& sink, Conversion& result) override {
    const Font& font = basis_.font();
    Tables tables = basis_.take_over(result);
    if (writing_.options.simplify)
      result.warnings.push_back(
          coded(Code::pass_warning, "masters keep their nodes, so --simplify has no effect"));
    if (sparse_ > 0)
      result.notes.push_back(coded(
          Code::look_may_change,
          fmt::format("between their masters, {} glyphs may stray from a static conversion by more "
                      "than 0.5% of the em: the design space is too large to cover",
                      sparse_)));
    if (!missed_.empty())
      result.notes.push_back(coded(Code::look_may_change,
                                   "between their masters, these glyphs miss a static conversion "
                                   "by more than 1% of the em: " +
                                       joined(missed_, ", ")));
    std::vector<bool> renewed(glyphs_.size());
    for (unsigned id = 0; font.glyf() != nullptr && id < glyphs_.size(); ++id)
      renew_composite(font, id, glyphs_, renewed);
    update_tables(writing_, glyphs_, tables, result);
    const AxisStops* scale = passes_.scale();
    if (scale != nullptr || ranges::any_of(glyphs_, &NewGlyph::changed)) {
      tables["gvar"] = gvar_table(tuples_, passes_.font().axes() + (scale != nullptr ? 1 : 0));
      forget_varied_bearings(tables);
    }
    tuples_ = {};
    if (scale != nullptr) add_lambda_axis(*scale, tables, result.notes);
    // Renderers then take the advances from gvar.
    if (respaced_) tables.erase("HVAR");
    sink({}, font_file(basis_.source(), std::move(tables), writing_.options, result));
  }

 private:
  const GlyphPasses& passes_;
  const Basis& basis_;
  Writing writing_;
  std::vector<NewGlyph> glyphs_;
  std::vector<std::vector<PackedTuple>> tuples_;
  bool respaced_ = false;
  std::size_t sparse_ = 0;
  std::vector<std::string> missed_;
};

}  // namespace

bool needs_new_variations(const Basis& basis, const Job& job) {
  if (job.options.lambda_axis) return true;
  if (!basis.tables().contains("fvar") || job.plan == nullptr) return false;
  return basis.font().glyf() == nullptr || job.options.simplify ||
         ranges::any_of(job.plan->steps(),
                        [](const Step& step) { return !traits_of(*step.pass).keeps_quadratics; });
}

Conversion write_variable_font(const FontSource& chosen, const Basis& basis, const Job& job,
                               double tolerance) {
  if (job.plan == nullptr)
    throw Error(Code::invalid_argument,
                "a drawing cannot gain a lambda axis; convert the font with a pipeline");
  for (const Step& step : job.plan->steps())
    if (traits_of(*step.pass).unites)
      throw Error(Code::invalid_argument,
                  fmt::format("{} cannot be used for a variable font: {}; write a static instance, "
                              "with --instance or --variation",
                              step.pass->name, why_masters_cannot_unite));
  if (job.options.lambda_axis) require_room_for_axis(basis.tables());
  const GlyphsById glyphs(chosen, tolerance);
  const GlyphPasses passes(glyphs, *job.plan, job.options.lambda_axis);
  VariableWriter writer(passes, basis,
                        {basis.font(), job.options, glyphs.are_all_chosen(), changes_forms(job)});
  // The writer takes the masters of each glyph through the passes itself.
  return glyphs.write(job, as_given, writer);
}

}  // namespace CONIFY_NAMESPACE
