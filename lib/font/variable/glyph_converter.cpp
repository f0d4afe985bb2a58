#include "font/variable/glyph_converter.hpp"

#include "font/truetype/conversion.hpp"
#include "font/variable/master_space.hpp"
#include "font/variable/new_axis.hpp"
#include "outline/contours.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool draws_alike(const Outline& a, const Outline& b) {
  return a.contours == b.contours && a.glyph == b.glyph;
}

// Whether each further round of `count` outlines repeats the first.
bool repeats(std::span<const Outline> outlines, std::size_t count) {
  for (std::size_t m = count; m < outlines.size(); ++m)
    if (!draws_alike(outlines[m], outlines[m % count])) return false;
  return true;
}

class GlyphConverter {
 public:
  GlyphConverter(const GlyphPasses& passes, const Basis& basis, const Outline& before,
                 Outcome& outcome)
      : passes_(passes),
        basis_(basis),
        before_(before),
        outcome_(outcome),
        id_(before.glyph.value().id),
        source_(passes.font(), id_, passes.tolerance_of(id_)) {}

  VariableGlyph run() {
    auto regions = master_regions(source_.regions(), passes_.font().axes());
    if (!regions && source_.truetype() != nullptr && !is_composite() && !passes_.is_chosen(id_))
      return copy();
    if (!regions)
      return keep(
          fmt::format("its variations jump, or take more than {} masters", limits::glyph_masters));
    regions_ = std::move(*regions);
    if (is_composite() && passes_.stays_composite(source_, regions_)) return copy();
    is_sparse_ = !passes_.add_masters(source_, regions_);
    for (const Region& region : regions_) {
      SourceMaster master = source_.at(peak_of(region));
      sources_.push_back(std::move(master.outline));
      phantoms_.push_back(master.phantoms);
    }
    try {
      return convert(passes_.run(id_, sources_));
    } catch (const UnlikeMasters& error) {
      return keep(error.diagnostic().message);
    }
  }

 private:
  bool is_composite() const {
    return source_.truetype() != nullptr && !source_.truetype()->components().empty();
  }

  // CFF2 has no flag, and its contours may always overlap.
  bool overlaps() const {
    const Font& font = basis_.font();
    return font.glyf() != nullptr ? font.glyf()->overlaps(id_) : font.container().has("CFF2");
  }

  Region on_all_axes(Region region, const AxisTent& tent = {}) const {
    if (passes_.scale() != nullptr) region.push_back(tent_of(tent, *passes_.scale()));
    return region;
  }

  VariableGlyph copy(double error = 0) const {
    VariableGlyph glyph{{.record = std::string(basis_.font().glyf()->data(id_)),
                         .tolerance = passes_.tolerance_of(id_),
                         .error = error}};
    glyph.curves = count_curves(before_);
    if (passes_.font().axes() == 0) return glyph;
    for (Tuple tuple : source_.truetype()->tuples()) {
      tuple.region = on_all_axes(std::move(tuple.region));
      glyph.tuples.push_back(packed(tuple, 2));
    }
    return glyph;
  }

  VariableGlyph convert(AxisMasters on_axis) {
    if (repeats(on_axis.outlines, sources_.size())) {
      on_axis.outlines.resize(sources_.size());
      on_axis.tents.resize(1);
    }
    const bool is_same = std::equal(sources_.begin(), sources_.end(), on_axis.outlines.begin(),
                                    on_axis.outlines.end(), draws_alike);
    outcome_.warnings = std::move(on_axis.warnings);
    if (is_same && !is_composite())
      if (const auto error = basis_.error_of_copy(before_, before_)) return copy(*error);
    if (on_axis.outlines.size() > most_tuples(on_all_axes(regions_[0]).size()))
      return keep("it would take more masters than gvar has room for");
    if (auto glyph = redrawn(std::move(on_axis))) return std::move(*glyph);
    if (before_.tolerance < least_grid_tolerance)
      throw Error(
          Code::tolerance_not_met,
          fmt::format("the tolerance of {:g} units cannot be met on TrueType's grid of whole "
                      "units; a variable font needs {:g}",
                      before_.tolerance, least_grid_tolerance));
    return keep("it cannot be put on the grid within the tolerance in all its masters");
  }

  std::optional<VariableGlyph> redrawn(AxisMasters on_axis) const {
    const std::size_t count = sources_.size();
    GlyphMasters masters{{}, std::move(on_axis.outlines), {}};
    bool respaced = false;
    Box reach;
    double overdraft = 0;
    for (std::size_t m = 0; m < masters.outlines.size(); ++m) {
      Outline& outline = masters.outlines[m];
      overdraft = std::max(overdraft, take_overdraft(outline, passes_.needs()));
      masters.regions.push_back(on_all_axes(regions_[m % count], on_axis.tents[m / count]));
      Phantoms& phantoms = masters.phantoms.emplace_back(phantoms_[m % count]);
      if (const auto advance = new_advance(sources_[m % count], outline)) {
        phantoms.right.x = phantoms.left.x + *advance;
        respaced = true;
      }
      if (m > 0 && m % count == 0) reach = unite(reach, bounds(outline));
    }
    const std::optional<int> advance = new_advance(sources_[0], masters.outlines[0]);
    auto glyph = redraw(std::move(masters), overlaps(), basis_.font().glyf() == nullptr);
    if (!glyph) return glyph;
    glyph->error += overdraft;
    glyph->advance = advance;
    glyph->respaced = respaced;
    glyph->is_sparse = is_sparse_ || on_axis.is_sparse;
    glyph->reach = transformed(scaling(1, -1), reach);
    return glyph;
  }

  VariableGlyph keep(const std::string& reason) {
    outcome_.kept = true;
    outcome_.warnings = {coded(Code::left_unchanged, "it keeps its old outline: " + reason)};
    if (source_.truetype() != nullptr && (!is_composite() || regions_.empty())) return copy();
    // Its old form has to be fitted too, and that must not lose the glyph.
    for (int attempt = 0; attempt < 8 && !sources_.empty(); ++attempt) {
      if (auto glyph = redrawn({{sources_, {}}})) return std::move(*glyph);
      for (Outline& source : sources_) source.tolerance *= 1.5;
      outcome_.warnings.resize(1);
      outcome_.warnings.push_back(
          coded(Code::tolerance_widened,
                fmt::format("that is fitted within {:g} units only", sources_[0].tolerance)));
    }
    throw Error(Code::unsupported_font, "it cannot become a TrueType glyph: " + reason);
  }

  const GlyphPasses& passes_;
  const Basis& basis_;
  const Outline& before_;
  Outcome& outcome_;
  unsigned id_;
  SourceGlyph source_;
  bool is_sparse_ = false;
  // By master of the source:
  std::vector<Region> regions_;
  std::vector<Outline> sources_;
  std::vector<Phantoms> phantoms_;
};

}  // namespace

VariableGlyph convert_glyph(const GlyphPasses& passes, const Basis& basis, const Outline& before,
                            Outcome& outcome) {
  return GlyphConverter(passes, basis, before, outcome).run();
}

}  // namespace CONIFY_NAMESPACE
