#include "font/variable/master_space.hpp"

#include <set>

#include "support/limits.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Fonts that fontTools has built have such an order.
std::optional<std::vector<Region>> in_solving_order(const std::vector<Region>& regions) {
  std::vector<std::vector<std::size_t>> counts_at(regions.size());
  std::vector<std::size_t> waiting_for(regions.size()), order;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const Location peak = peak_of(regions[i]);
    for (std::size_t k = 0; k < regions.size(); ++k) {
      if (k == i || share_at(regions[k], peak) == 0) continue;
      counts_at[k].push_back(i);
      ++waiting_for[i];
    }
    if (waiting_for[i] == 0) order.push_back(i);
  }
  for (std::size_t next = 0; next < order.size(); ++next)
    for (const std::size_t later : counts_at[order[next]])
      if (--waiting_for[later] == 0) order.push_back(later);
  if (order.size() < regions.size()) return std::nullopt;
  std::vector<Region> sorted;
  sorted.reserve(order.size());
  for (const std::size_t i : order) sorted.push_back(regions[i]);
  return sorted;
}

bool jumps(const Tent& tent) {
  return tent.peak != 0 && ((tent.start == tent.peak && tent.peak > -axis_end) ||
                            (tent.end == tent.peak && tent.peak < axis_end));
}

// One tent for each place on the axis at which some region bends, from neighbour to neighbour.
std::vector<Tent> hats_on(const std::vector<Region>& regions, std::size_t axis) {
  std::set<int> bends{0};
  for (const Region& region : regions)
    for (const int at : {region[axis].start, region[axis].peak, region[axis].end})
      bends.insert(std::clamp(at, -axis_end, axis_end));
  const std::vector<int> at(bends.begin(), bends.end());
  std::vector<Tent> hats{Tent{}};
  for (std::size_t i = 0; i < at.size(); ++i)
    if (at[i] != 0)
      hats.push_back({at[i > 0 ? i - 1 : i], at[i], at[std::min(i + 1, at.size() - 1)]});
  return hats;
}

std::optional<std::vector<Region>> as_grid(const std::vector<Region>& regions, std::size_t axes) {
  if (ranges::any_of(regions, [](const Region& each) { return ranges::any_of(each, jumps); }))
    return std::nullopt;
  std::vector<Region> grid{Region()};
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const std::vector<Tent> hats = hats_on(regions, axis);
    if (grid.size() * hats.size() > limits::glyph_masters) return std::nullopt;
    std::vector<Region> wider;
    for (const Tent& hat : hats)
      for (const Region& region : grid) wider.emplace_back(region).push_back(hat);
    grid = std::move(wider);
  }
  return grid;
}

}  // namespace

std::optional<std::vector<Region>> master_regions(std::vector<Region> given, std::size_t axes) {
  given.emplace_back();
  for (Region& region : given) region.resize(axes);
  std::sort(given.begin(), given.end());
  given.erase(std::unique(given.begin(), given.end()), given.end());
  if (given.size() > limits::glyph_masters) return std::nullopt;
  auto sorted = in_solving_order(given);
  return sorted ? sorted : as_grid(given, axes);
}

DeltaGrid delta_grid_of(std::span<const Region> regions) {
  DeltaGrid grid;
  grid.earlier.resize(regions.size());
  for (std::size_t m = 0; m < regions.size(); ++m) {
    const Location peak = peak_of(regions[m]);
    for (std::size_t k = 0; k < m; ++k)
      if (const double share = share_at(regions[k], peak); share > 0)
        grid.earlier[m].push_back({k, share});
  }
  return grid;
}

}  // namespace CONIFY_NAMESPACE
