#include "font/variable/glyph_passes.hpp"

#include "fit/grid.hpp"
#include "font/variable/master_space.hpp"
#include "outline/contours.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// How far a blend may miss a shoulder half way between two masters, as a share of the em. Elsewhere
// it misses by at most twice as much, and the fits of both fonts add their tolerance.
constexpr double shoulder_slack = 0.0012;

// A glyph that has this many gets no further ones.
constexpr std::size_t affordable_masters = 256;

std::vector<double> enlargements(const Font& font) {
  std::vector<double> most(font.glyph_count(), 1);
  bool grew = font.glyf() != nullptr;
  // Each round reaches one level deeper. A cycle is reported when its glyph is drawn.
  for (std::size_t round = 0; grew && round < limits::component_depth; ++round) {
    grew = false;
    for (unsigned id = 0; id < most.size(); ++id) {
      for (const Component& part : font.glyf()->components(id)) {
        const double factor = most[id] * magnification(part.transform);
        if (part.glyph >= most.size() || factor <= most[part.glyph]) continue;
        most[part.glyph] = factor;
        grew = true;
      }
    }
  }
  return most;
}

bool ignores_place(const Step& step) { return traits_of(*step.pass).ignores_place; }

bool only_moves(const Component& part) {
  const Affine& m = part.transform;
  return m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1;
}

}  // namespace

GlyphPasses::GlyphPasses(const GlyphsById& glyphs, const PassPlan& plan,
                         const std::optional<LambdaAxis>& axis)
    : glyphs_(glyphs),
      font_(glyphs.chosen().font()),
      plan_(plan),
      enlarged_(enlargements(font_.font())) {
  if (axis) axis_.emplace(plan, *axis);
}

double GlyphPasses::tolerance_of(unsigned id) const {
  constexpr double least_safe_tolerance = 0.8;
  return std::max(glyphs_.tolerance() / enlarged_[id],
                  std::min(glyphs_.tolerance(), least_safe_tolerance));
}

std::vector<const PassPlan*> GlyphPasses::extreme_plans() const {
  if (!axis_) return {&plan_};
  return {&axis_->plan_at(scale()->lowest()), &axis_->plan_at(scale()->highest())};
}

std::vector<LambdaChange> GlyphPasses::extreme_changes() const {
  std::vector<LambdaChange> changes;
  for (const PassPlan* plan : extreme_plans())
    for (const Step& step : plan->steps())
      if (const auto change = lambda_change(step); change && !is_idle(*change))
        changes.push_back(*change);
  return changes;
}

bool GlyphPasses::keeps_strokes() const {
  return ranges::any_of(extreme_changes(), &LambdaChange::keeps_strokes);
}

SourceMasters GlyphPasses::masters_of(const SourceGlyph& glyph,
                                      const std::vector<Region>& regions) const {
  std::vector<LambdaChange> changes =
      is_chosen(glyph.id()) ? extreme_changes() : std::vector<LambdaChange>{};
  const std::size_t most = affordable_masters / (axis_ ? scale()->knots() : 1);
  return with_further_masters(regions, glyph, changes, font_.font().em(), most);
}

PassedGlyph GlyphPasses::run(unsigned id) const {
  PassedGlyph glyph{{font_, id, tolerance_of(id)}};
  const SourceGlyph& source = glyph.source;
  auto regions = master_regions(source.regions(), font_.axes());
  if (!regions) {
    if (source.truetype() == nullptr || source.is_composite() || is_chosen(id))
      glyph.failure =
          fmt::format("its variations jump, or take more than {} masters", limits::glyph_masters);
    return glyph;
  }
  glyph.regions = std::move(*regions);
  if (source.is_composite() && stays_composite(source, glyph.regions)) return glyph;
  SourceMasters masters = masters_of(source, glyph.regions);
  glyph.lasting = keeps_strokes() ? glyph.regions.size() : masters.regions.size();
  glyph.regions = std::move(masters.regions);
  glyph.phantoms = std::move(masters.phantoms);
  glyph.is_sparse = masters.is_sparse;
  glyph.is_missed = masters.is_missed;
  for (const MasterPlanner& planner : masters.planners) glyph.outlines.push_back(planner.outline());
  try {
    glyph.after = !is_chosen(id) ? AxisMasters{{glyph.outlines, {}}}
                  : axis_        ? axis_->run(std::move(masters.planners),
                                              shoulder_slack * font_.font().em(), affordable_masters)
                                 : AxisMasters{run_masters(plan_, glyph.outlines)};
  } catch (const UnlikeMasters& error) {
    glyph.failure = error.diagnostic().message;
  }
  return glyph;
}

bool GlyphPasses::has_part(const VaryingGlyph& glyph, bool chosen) const {
  return ranges::any_of(glyph.parts(), [&](const VaryingGlyph& part) {
    return is_chosen(part.id()) == chosen || has_part(part, chosen);
  });
}

// A fit leaves 1% of its tolerance, of which this takes half, for matrices that are rounded.
bool GlyphPasses::is_precise_enough(unsigned id, const Component& part) const {
  return tolerance_of(part.glyph) * magnification(part.transform) <= 1.005 * tolerance_of(id);
}

bool GlyphPasses::parts_draw_it(const SourceGlyph& glyph, const Location& location,
                                const PassPlan& plan) const {
  const auto passed = [&](const SourceMaster& master) {
    return is_chosen(master.outline.glyph.value().id) ? run_plan(plan, master.outline).outline
                                                      : master.outline;
  };
  const VaryingGlyph& composite = *glyph.truetype();
  const std::vector<Point> offsets = composite.points_at(font_.own_location(location)).own;
  const Affine flip = scaling(1, -1);
  std::vector<Bezier> drawn;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const Component& part = composite.components()[i];
    const SourceMaster inner = SourceGlyph(font_, part.glyph, glyphs_.tolerance()).at(location);
    const Outline after = passed(inner);
    if (after.contours != inner.outline.contours && !is_precise_enough(glyph.id(), part))
      return false;
    const std::vector<Bezier> curves =
        beziers_of(after.contours, flip * placement(part, offsets[i]) * flip *
                                       translation({inner.phantoms.left.x, 0}));
    drawn.insert(drawn.end(), curves.begin(), curves.end());
  }
  const SourceMaster whole = glyph.at(location);
  const Outline after = passed(whole);
  return after.glyph == whole.outline.glyph &&
         separation(drawn, beziers_of(after.contours, translation({whole.phantoms.left.x, 0}))) <=
             0.005 * glyphs_.tolerance();
}

bool GlyphPasses::stays_composite(const SourceGlyph& glyph, std::span<const Region> regions) const {
  const VaryingGlyph& composite = *glyph.truetype();
  const std::vector<Component>& parts = composite.components();
  // An instance rounds the offsets, which only the default tolerance allows for.
  if (font_.axes() == 0 && !glyphs_.chosen().has_default_tolerance() &&
      ranges::any_of(composite.points_at(font_.font().location()).own,
                     [](Point offset) { return distance(offset, on_grid(offset)) > 1e-3; }))
    return false;
  const bool chosen = is_chosen(glyph.id()), is_mixed = has_part(composite, !chosen);
  if (!chosen && !is_mixed) return true;
  // The numbers of the points change.
  if (ranges::any_of(parts, &Component::is_placed_by_points)) return false;
  // Keeping strokes holds back a component that would part from another.
  const std::vector<LambdaChange> changes = extreme_changes();
  const auto would_part = [&](const Region& region) {
    return have_dependent_components(glyph.at(peak_of(region)).outline, changes);
  };
  if (!is_mixed && ranges::all_of(plan_.steps(), ignores_place) &&
      ranges::all_of(parts, only_moves) &&
      !(keeps_strokes() && ranges::any_of(regions, would_part)))
    return true;
  const std::vector<const PassPlan*> plans = extreme_plans();
  return ranges::all_of(regions, [&](const Region& region) {
    return ranges::all_of(
        plans, [&](const PassPlan* plan) { return parts_draw_it(glyph, peak_of(region), *plan); });
  });
}

}  // namespace CONIFY_NAMESPACE
