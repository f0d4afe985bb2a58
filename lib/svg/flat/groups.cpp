#include "svg/flat/groups.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Ink painted_over(Ink lower, const FlatLayer& upper, const Tree& tree) {
  const double alpha = std::lerp(lower.colour.alpha, 1.0, upper.ink.colour.alpha);
  const auto below = lower.colour.rgb, above = upper.ink.colour.rgb;
  lower.colour.alpha = alpha;
  if (below == above) return lower;
  if (!below || !above)
    throw Error(diagnostic_at(
        tree, upper.element, Code::bad_icon,
        "cannot be a glyph: in a translucent group, it mixes with the colour of the text"));
  std::uint32_t mixed = 0;
  for (const int shift : {16, 8, 0})
    mixed = mixed << 8 |
            static_cast<std::uint32_t>(std::lround(std::lerp(
                *below >> shift & 0xFF, *above >> shift & 0xFF, upper.ink.colour.alpha / alpha)));
  return {{mixed, alpha}};
}

// The areas do not overlap, and neither do those of the result.
std::vector<FlatLayer> areas_under(const std::vector<FlatLayer>& areas, FlatLayer upper,
                                   const Tree& tree, double limit) {
  std::vector<FlatLayer> result;
  std::vector<regions::Operand> rest{{upper.region, true}};
  for (const FlatLayer& lower : areas) {
    result.push_back({lower.element, lower.ink,
                      regions::stacked({{lower.region, true}, {upper.region, false}}, limit)});
    if (upper.ink.colour.alpha == 1) continue;
    rest.push_back({lower.region, false});
    regions::Region both =
        regions::combined({{lower.region}, {upper.region}}, limit, regions::Blend::several);
    if (!both.contours.empty())
      result.push_back({upper.element, painted_over(lower.ink, upper, tree), std::move(both)});
  }
  upper.region = regions::stacked(std::move(rest), limit);
  result.push_back(std::move(upper));
  std::erase_if(result, [](const FlatLayer& area) { return area.region.contours.empty(); });
  if (result.size() > limits::group_areas)
    throw Error(
        diagnostic_at(tree, result[0].element, Code::past_limit,
                      fmt::format("its translucent group is past the limit of {} areas of colour",
                                  limits::group_areas)));
  return result;
}

}  // namespace

std::vector<FlatLayer> without_groups(std::vector<FlatLayer> layers, const Tree& tree, double error,
                                      double limit) {
  const double inner = std::lerp(error, limit, 0.5);
  std::vector<FlatLayer> single;
  for (FlatLayer& layer : layers) {
    if (layer.members.empty()) {
      single.push_back(std::move(layer));
      continue;
    }
    std::vector<FlatLayer> members = without_groups(std::move(layer.members), tree, error, inner),
                           areas;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const double share = static_cast<double>(i + 1) / static_cast<double>(members.size());
      areas = areas_under(areas, std::move(members[i]), tree, std::lerp(inner, limit, share));
    }
    for (FlatLayer& area : areas) {
      area.ink.colour.alpha *= layer.ink.colour.alpha;
      single.push_back(std::move(area));
    }
  }
  return single;
}

}  // namespace CONIFY_NAMESPACE
