#include "lambda/bridges/interrupted_bowls.hpp"

#include "lambda/bridges/clearance.hpp"
#include "lambda/reshaping.hpp"

namespace conify::bridges {
namespace {

struct GlyphComponent {
  std::span<const Contour> old;
  Rings rings;
  std::vector<Bridge> bridges;
  Unmerged parts{};
};

Outline like(const Outline& glyph, std::vector<Contour> contours) {
  return {.contours = std::move(contours), .glyph = glyph.glyph, .paint = glyph.paint};
}

// From its reshaped bodies. Nothing if it has had to give up a bridge.
std::optional<std::vector<Contour>> finished(GlyphComponent& component,
                                             std::vector<Contour> contours, const Outline& glyph,
                                             const LambdaChange& change) {
  auto& [old, rings, bridges, parts] = component;
  if (bridges.empty()) return contours;
  for (const std::vector<Contour>& stroke : parts.strokes) {
    Outline alone = like(glyph, stroke);
    reshape(alone, change);
    contours.insert(contours.end(), alone.contours.begin(), alone.contours.end());
  }
  std::vector<Gap> gaps;
  for (std::size_t b = 0; b == gaps.size() && b < bridges.size(); ++b)
    if (const auto gap = gap_of(contours, parts, b, bridges[b].curve, rings.ink_side))
      gaps.push_back(*gap);
  auto failed = gaps.size() < bridges.size() ? gaps.size() : tangled_gap(gaps);
  if (!failed) {
    Loops loops = loops_of(contours, gaps);
    if (change.keeps_strokes) failed = crowded_bridge(parts, loops, bridges, gaps, rings.size);
    if (!failed) return merged(std::move(loops), gaps, parts, rings, bridges, sliver_length(glyph));
  }
  bridges.erase(bridges.begin() + static_cast<std::ptrdiff_t>(*failed));
  return std::nullopt;
}

// Nothing if it has to be tried again.
std::optional<Warnings> try_bridges(std::span<GlyphComponent> components, Outline& glyph,
                                    const LambdaChange& change) {
  Outline bodies = like(glyph, {});
  for (GlyphComponent& each : components) {
    if (!each.bridges.empty()) each.parts = unmerged(each.rings, each.bridges);
    const std::span<const Contour> own = each.bridges.empty() ? each.old : each.parts.bodies;
    bodies.contours.insert(bodies.contours.end(), own.begin(), own.end());
    bodies.components.push_back(own.size());
  }
  Warnings warnings = reshape(bodies, change);
  std::vector<Contour> contours;
  auto next = bodies.contours.begin();
  for (std::size_t i = 0; i < components.size(); ++i) {
    const auto first =
        std::exchange(next, next + static_cast<std::ptrdiff_t>(bodies.components[i]));
    const auto own = finished(components[i], {first, next}, glyph, change);
    if (!own) return std::nullopt;
    contours.insert(contours.end(), own->begin(), own->end());
  }
  glyph.contours = std::move(contours);
  return warnings;
}

}  // namespace
}  // namespace conify::bridges

namespace CONIFY_NAMESPACE {

Warnings reshape_with_bridges(Outline& glyph, const LambdaChange& change) {
  std::vector<bridges::GlyphComponent> components;
  for (const Run run : components_of(glyph)) {
    const auto own = std::span(glyph.contours).subspan(run.first, run.size());
    bridges::GlyphComponent& component =
        components.emplace_back(bridges::GlyphComponent{own, bridges::rings_of(glyph, run), {}});
    component.bridges = bridges::find_bridges(component.rings);
  }
  const auto has_bridge = [](const bridges::GlyphComponent& each) { return !each.bridges.empty(); };
  while (ranges::any_of(components, has_bridge))
    if (auto warnings = bridges::try_bridges(components, glyph, change)) return *warnings;
  return reshape(glyph, change);
}

}  // namespace CONIFY_NAMESPACE
