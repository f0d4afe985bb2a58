#include "font/variable/glyph_converter.hpp"

#include "font/variable/new_axis.hpp"
#include "outline/contours.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"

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
  GlyphConverter(const GlyphPasses& passes, const Basis& basis, const Change& change,
                 Outcome& outcome)
      : passes_(passes),
        basis_(basis),
        before_(change.before),
        outcome_(outcome),
        glyph_(passes.run(static_cast<unsigned>(change.index))),
        id_(glyph_.source.id()) {}

  VariableGlyph run() {
    if (glyph_.after) return convert(std::move(*glyph_.after));
    return glyph_.failure.empty() ? copy() : keep(glyph_.failure);
  }

 private:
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
    for (Tuple tuple : glyph_.source.truetype()->tuples()) {
      tuple.region = on_all_axes(std::move(tuple.region));
      glyph.tuples.push_back(packed(tuple, 2));
    }
    return glyph;
  }

  VariableGlyph convert(AxisMasters on_axis) {
    if (repeats(on_axis.outlines, glyph_.outlines.size())) {
      on_axis.outlines.resize(glyph_.outlines.size());
      on_axis.tents.resize(1);
    }
    const bool is_same = std::equal(glyph_.outlines.begin(), glyph_.outlines.end(),
                                    on_axis.outlines.begin(), on_axis.outlines.end(), draws_alike);
    outcome_.warnings = std::move(on_axis.warnings);
    if (is_same && !glyph_.source.is_composite())
      if (const auto error = basis_.error_of_copy(before_, before_)) return copy(*error);
    if (on_axis.outlines.size() > most_tuples(on_all_axes(glyph_.regions[0]).size()))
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
    const std::size_t count = glyph_.outlines.size();
    GlyphMasters masters{{}, std::move(on_axis.outlines), {}};
    bool respaced = false;
    Box reach;
    double overdraft = 0;
    for (std::size_t m = 0; m < masters.outlines.size(); ++m) {
      Outline& outline = masters.outlines[m];
      overdraft = std::max(overdraft, take_overdraft(outline, passes_.needs()));
      masters.regions.push_back(on_all_axes(glyph_.regions[m % count], on_axis.tents[m / count]));
      Phantoms& phantoms = masters.phantoms.emplace_back(glyph_.phantoms[m % count]);
      if (const auto advance = new_advance(glyph_.outlines[m % count], outline)) {
        phantoms.right.x = phantoms.left.x + *advance;
        respaced = true;
      }
      if (m > 0 && m % count == 0) reach = unite(reach, bounds(outline));
    }
    const std::optional<int> advance = new_advance(glyph_.outlines[0], masters.outlines[0]);
    std::vector<bool> is_further;
    for (std::size_t m = 0; m < masters.outlines.size(); ++m)
      is_further.push_back(m % count >= glyph_.lasting);
    drop_needless_masters(masters, is_further, basis_.font().em());
    auto glyph = redraw(std::move(masters), basis_.overlaps(id_), basis_.font().glyf() == nullptr);
    if (!glyph) return glyph;
    glyph->error += overdraft;
    glyph->advance = advance;
    glyph->respaced = respaced;
    glyph->is_sparse = glyph_.is_sparse || on_axis.is_sparse;
    glyph->is_missed = glyph_.is_missed;
    glyph->reach = transformed(scaling(1, -1), reach);
    return glyph;
  }

  VariableGlyph keep(const std::string& reason) {
    outcome_.kept = true;
    outcome_.warnings = {coded(Code::left_unchanged, "it keeps its old outline: " + reason)};
    if (glyph_.source.truetype() != nullptr &&
        (!glyph_.source.is_composite() || glyph_.regions.empty()))
      return copy();
    // Its old form has to be fitted too, and that must not lose the glyph.
    for (int attempt = 0; attempt < 8 && !glyph_.outlines.empty(); ++attempt) {
      if (auto glyph = redrawn({{glyph_.outlines, {}}})) return std::move(*glyph);
      for (Outline& source : glyph_.outlines) source.tolerance *= 1.5;
      outcome_.warnings.resize(1);
      outcome_.warnings.push_back(coded(
          Code::tolerance_widened,
          fmt::format("that is fitted within {:g} units only", glyph_.outlines[0].tolerance)));
    }
    throw Error(Code::unsupported_font, "it cannot become a TrueType glyph: " + reason);
  }

  const GlyphPasses& passes_;
  const Basis& basis_;
  const Outline& before_;
  Outcome& outcome_;
  PassedGlyph glyph_;
  unsigned id_;
};

}  // namespace

VariableGlyph convert_glyph(const GlyphPasses& passes, const Basis& basis, const Change& change,
                            Outcome& outcome) {
  return GlyphConverter(passes, basis, change, outcome).run();
}

}  // namespace CONIFY_NAMESPACE
