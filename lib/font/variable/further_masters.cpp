#include "font/variable/further_masters.hpp"

#include <set>

#include "lambda/masters/aligned_reshaping.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int most_halvings = 3;
constexpr std::size_t most_probes = 1024;

struct Probe {
  Region region;
  int halved = 0, moved = 0;  // on how many axes it lies between masters, and off the default
};

// On each master's place along the axis, and half way between two.
std::vector<Probe> probes_on(std::span<const Region> regions, std::size_t axis) {
  std::set<int> peaks;
  for (const Region& region : regions) peaks.insert(region[axis].peak);
  const std::vector<int> at(peaks.begin(), peaks.end());
  std::vector<Probe> probes{{{Tent{}}}};
  for (std::size_t i = 0; i < at.size(); ++i) {
    const int low = at[i > 0 ? i - 1 : i], high = at[std::min(i + 1, at.size() - 1)];
    // A tent must not end with a jump inside the axis.
    const Tent hat{low == at[i] ? -axis_end : low, at[i], high == at[i] ? axis_end : high};
    if (at[i] != 0) probes.push_back({{hat}, 0, 1});
    if (high - at[i] > axis_end / 16) probes.push_back({{{at[i], (at[i] + high) / 2, high}}, 1, 1});
  }
  return probes;
}

// Nothing if they are too many. A few would do harm: their deltas add up where none is probed.
std::vector<Probe> combined(const std::vector<std::vector<Probe>>& axes) {
  std::vector<Probe> all{{}};
  for (const std::vector<Probe>& axis : axes) {
    if (all.size() * axis.size() > most_probes) return {};
    std::vector<Probe> wider;
    for (const Probe& before : all) {
      for (const Probe& own : axis) {
        wider.push_back({before.region, before.halved + own.halved, before.moved + own.moved});
        wider.back().region.push_back(own.region[0]);
      }
    }
    all = std::move(wider);
  }
  return all;
}

// In an order in which none counts at an earlier one.
std::vector<Probe> probes_among(std::span<const Region> regions) {
  std::vector<std::vector<Probe>> axes(regions[0].size());
  for (std::size_t axis = 0; axis < axes.size(); ++axis) axes[axis] = probes_on(regions, axis);
  std::vector<Probe> probes = combined(axes);
  std::stable_sort(probes.begin(), probes.end(), [](const Probe& a, const Probe& b) {
    return std::pair(a.halved, a.moved) < std::pair(b.halved, b.moved);
  });
  return probes;
}

// The moves of a glyph's landmarks, as a variable font would blend them.
class MoveModel {
 public:
  MoveModel(const SourceGlyph& glyph, std::span<const LambdaChange> changes)
      : glyph_(glyph), changes_(changes) {}

  const std::vector<Region>& regions() const { return regions_; }

  // Adds the master if the blend misses it by more than `slack`.
  void offer(const Region& region, double slack) {
    const Location peak = peak_of(region);
    const auto counts_at = [&](const Location& other) { return share_at(region, other) > 0; };
    if (slack >= 0 && (ranges::any_of(peaks_, counts_at) || !tried_.insert(peak).second)) return;
    const Outline outline = glyph_.at(peak).outline;
    std::vector<Landmark> rest;
    for (const LambdaChange& change : changes_)
      for (const Landmark& landmark : landmarks(outline, change)) rest.push_back(landmark);
    for (std::size_t k = 0; k < regions_.size(); ++k) {
      const double share = share_at(regions_[k], peak);
      for (std::size_t i = 0; share > 0 && i < std::min(rest.size(), deltas_[k].size()); ++i)
        rest[i].move = rest[i].move - share * deltas_[k][i].move;
    }
    const auto is_missed = [&](const Landmark& each) {
      return std::abs(dot(each.move, each.normal)) > slack;
    };
    if (slack >= 0 && ranges::none_of(rest, is_missed)) return;
    regions_.push_back(region);
    peaks_.push_back(peak);
    deltas_.push_back(std::move(rest));
  }

  void add(const Region& region) { offer(region, -1); }

 private:
  const SourceGlyph& glyph_;
  std::span<const LambdaChange> changes_;
  std::vector<Region> regions_;
  std::vector<Location> peaks_;
  std::vector<std::vector<Landmark>> deltas_;
  std::set<Location> tried_;
};

}  // namespace

bool add_further_masters(std::vector<Region>& regions, const SourceGlyph& glyph,
                         std::span<const LambdaChange> changes, double slack, std::size_t most) {
  if (changes.empty() || regions.size() == 1) return true;
  std::vector<Probe> probes = probes_among(regions);
  if (probes.empty()) return false;
  MoveModel model(glyph, changes);
  for (const Region& region : regions) model.add(region);
  for (int halving = 0; halving < most_halvings; ++halving) {
    for (const Probe& probe : probes)
      if (model.regions().size() < most) model.offer(probe.region, slack);
    if (model.regions().size() == regions.size()) break;
    regions = model.regions();
    probes = probes_among(regions);
  }
  return regions.size() < most && !probes.empty();
}

}  // namespace CONIFY_NAMESPACE
