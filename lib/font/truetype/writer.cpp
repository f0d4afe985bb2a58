#include "font/truetype/writer.hpp"

#include "fit/measure.hpp"
#include "font/instance/instance.hpp"
#include "font/truetype/assembly.hpp"
#include "font/truetype/grid_outline.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The traits of the passes that reshape, in order. Glyphs have no strokes to outline.
std::vector<PassTraits> reshaping_passes(const Job& job) {
  std::vector<PassTraits> all;
  for (const Step& step : job.plan != nullptr ? job.plan->steps() : std::vector<Step>())
    if (step.reshapes() && !traits_of(*step.pass).outlines_strokes)
      all.push_back(traits_of(*step.pass));
  return all;
}

class TrueTypeWriter : public WriterOf<NewGlyph> {
 public:
  TrueTypeWriter(const Basis& basis, const Writing& writing, bool unites, bool bends)
      : basis_(basis),
        writing_(writing),
        unites_(unites),
        bends_(bends),
        composed_(basis.font().glyph_count()) {
    const Font& font = basis.font();
    for (unsigned id = 0; font.glyf() != nullptr && id < font.glyph_count(); ++id)
      for (const Component& part : font.glyf()->components(id))
        if (part.glyph < composed_.size()) composed_[id] = composed_[part.glyph] = true;
  }

  Outcome encode(Change& change, NewGlyph& glyph) const override {
    const auto id = static_cast<unsigned>(change.index);
    glyph.tolerance = change.after.tolerance;
    glyph.advance = new_advance(change.before, change.after);
    if (composed_[id]) glyph.exact = change.after.contours;
    glyph.is_united = unites_ && change.by_passes;
    const GlyfTable* glyf = basis_.font().glyf();
    auto fitted = writing_.options.simplify && change.by_passes
                      ? fit_to_grid_simplified(change.after)
                      : std::nullopt;
    if (const auto error =
            fitted ? std::nullopt : basis_.error_of_copy(change.before, change.after)) {
      glyph.record = glyf->data(id);
      glyph.error = *error;
      return {.error = *error, .curves = count_curves(change.before)};
    }
    if (!fitted && bends_ && change.by_passes) fitted = fit_to_grid_smoothly(change.after);
    if (!fitted) fitted = fit_to_grid(std::move(change.after));
    if (!fitted) throw GridTooCoarse();
    if (glyf == nullptr) turn_clockwise(*fitted);
    glyph.record = glyph_record(*fitted, basis_.overlaps(id));
    glyph.error = fitted->error;
    glyph.changed = true;
    return {.error = fitted->error, .curves = fitted->curves};
  }

  void finish(const Sink& sink, Conversion& result) override {
    Tables tables = basis_.take_over(result);
    const bool redrawn = ranges::any_of(gathered_, &NewGlyph::changed);
    if (redrawn && tables.contains("fvar"))
      throw Error(Code::unsupported_font,
                  "a drawing holds one master of a variable font, but all have to change together; "
                  "choose an instance, or convert the font with a pipeline");
    if (redrawn && basis_.font().glyf() != nullptr)
      settle_composites(basis_.font(), basis_.source(), writing_.all_chosen, gathered_);
    update_tables(writing_, gathered_, tables, result);
    sink({}, font_file(basis_.source(), std::move(tables), writing_.options, result));
  }

 private:
  const Basis& basis_;
  Writing writing_;
  bool unites_, bends_;
  std::vector<bool> composed_;  // a composite or a component
};

}  // namespace

std::optional<int> new_advance(const Outline& before, const Outline& after) {
  const double old = before.glyph.value().advance;
  const double now = after.glyph ? std::round(after.glyph->advance) : old;
  if (now == old) return std::nullopt;
  if (!(now >= 0 && now <= 0xFFFF))
    throw Error(Code::past_limit, "its new advance is not within TrueType's range of 0 to 65535");
  return static_cast<int>(now);
}

Basis::Basis(const Font& source) : source_(source) {
  if (source.shaper() == nullptr)
    throw Error(
        Code::unsupported_font,
        "a Type 1 font cannot become a TrueType font: it has no OpenType tables to carry over");
  const bool is_instance = !source.position().empty();
  tables_ = is_instance ? instance_tables(source) : carried_tables(source);
  if (is_instance && source.glyf() != nullptr)
    instance_ = std::make_unique<Font>(assemble(tables_));
}

Tables Basis::take_over(Conversion& result) const {
  result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
  return tables_;
}

// CFF2 has no flag, and its contours may always overlap.
bool Basis::overlaps(unsigned id) const {
  return font().glyf() != nullptr ? font().glyf()->overlaps(id) : font().container().has("CFF2");
}

std::optional<double> Basis::error_of_copy(const Outline& before, const Outline& after) const {
  if (source_.glyf() == nullptr || before.contours != after.contours) return std::nullopt;
  if (!instance_) return 0;
  const unsigned id = before.glyph.value().id;
  const std::vector<Bezier> exact = beziers_of(before.contours),
                            rounded = beziers_of(instance_->contours(id));
  double error = separation(exact, rounded);
  // Rounding may merge two points, after which the curves no longer pair off.
  if (error > after.tolerance)
    error = sampling_margin * measured_distance(exact, rounded, 2 * after.tolerance);
  return error <= after.tolerance ? std::optional(error) : std::nullopt;
}

bool changes_forms(const Job& job) {
  return !ranges::all_of(reshaping_passes(job), &PassTraits::keeps_paint);
}

std::unique_ptr<Writer> truetype_writer(const Basis& basis, const Job& job, bool all_chosen) {
  const std::vector<PassTraits> passes = reshaping_passes(job);
  // Removing overlaps leaves the forms as they are, so the hints of the other glyphs still suit.
  const bool keeps_forms = passes.size() == 1 && passes[0].keeps_paint && !job.options.simplify;
  const Writing writing{basis.font(), job.options, all_chosen && !keeps_forms, changes_forms(job)};
  return std::make_unique<TrueTypeWriter>(basis, writing, !passes.empty() && passes.back().unites,
                                          ranges::any_of(passes, &PassTraits::bends));
}

}  // namespace CONIFY_NAMESPACE
