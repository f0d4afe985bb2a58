#include "font/variable/further_masters.hpp"

#include <set>

#include "lambda/masters/aligned_reshaping.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Shares of the em. A blend may miss a landmark, or the middle of a curve, by the first. Where only
// the guard makes the difference, it may by the second: on hairlines that jumps, and each master
// that chases a jump costs bytes and mends little.
constexpr double landmark_slack = 0.003, guard_slack = 0.005;
// Round a probe that is missed by this share, the guard is probed too.
constexpr double guarded_miss = 0.012;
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
  void add(const Region& region, std::vector<Landmark> landmarks) {
    deltas_.push_back(rest_at(peak_of(region), std::move(landmarks)));
    regions_.push_back(region);
  }

  double miss_at(const Location& peak, std::vector<Landmark> landmarks) const {
    double most = 0;
    for (const Landmark& rest : rest_at(peak, std::move(landmarks)))
      most = std::max(most, std::abs(dot(rest.move, rest.normal)));
    return most;
  }

 private:
  std::vector<Landmark> rest_at(const Location& peak, std::vector<Landmark> rest) const {
    for (std::size_t k = 0; k < regions_.size(); ++k) {
      const double share = share_at(regions_[k], peak);
      for (std::size_t i = 0; share > 0 && i < std::min(rest.size(), deltas_[k].size()); ++i)
        rest[i].move = rest[i].move - share * deltas_[k][i].move;
    }
    return rest;
  }

  std::vector<Region> regions_;
  std::vector<std::vector<Landmark>> deltas_;
};

// Keeping strokes takes many times as long as lambda alone. So every probe is tried without it, and
// with it only those where it is likely to make a difference.
class MasterFinder {
 public:
  MasterFinder(const SourceGlyph& glyph, std::span<const LambdaChange> changes, double em)
      : glyph_(glyph), changes_(changes), em_(em) {}

  SourceMasters run(const std::vector<Region>& regions, std::size_t most) && {
    if (regions.size() == 1) changes_ = {};
    for (const Region& region : regions) add(region, sample_at(peak_of(region)));
    if (changes_.empty()) return std::move(found_);
    std::vector<Probe> probes = probes_among(regions);
    for (int halving = 0; halving < most_halvings; ++halving) {
      const std::size_t count = found_.regions.size();
      for (const Probe& probe : probes)
        if (found_.regions.size() < most) offer(probe, halving);
      if (found_.regions.size() == count) break;
      probes = probes_among(found_.regions);
    }
    found_.is_sparse = probes.empty() || found_.regions.size() >= most;
    found_.is_missed =
        ranges::any_of(probes, [&](const Probe& probe) { return is_still_missed(probe); });
    return std::move(found_);
  }

 private:
  struct Sample {
    MasterPlanner planner;
    Phantoms phantoms;
    std::vector<Landmark> plain{};
    std::optional<std::vector<Landmark>> guarded{};
  };

  std::vector<Landmark> landmarks_of(MasterPlanner& planner, bool with_guard) const {
    std::vector<Landmark> all;
    for (LambdaChange change : changes_) {
      change.keeps_strokes = change.keeps_strokes && with_guard;
      for (const Landmark& landmark : landmarks(planner.outline(), planner.plan(change)))
        all.push_back(landmark);
    }
    return all;
  }

  Sample sample_at(const Location& peak) const {
    SourceMaster master = glyph_.at(peak);
    Sample sample{MasterPlanner(std::move(master.outline)), master.phantoms};
    sample.plain = landmarks_of(sample.planner, false);
    return sample;
  }

  const std::vector<Landmark>& guarded_of(Sample& sample) const {
    if (sample.guarded) return *sample.guarded;
    const bool has_guard = ranges::any_of(changes_, &LambdaChange::keeps_strokes);
    return sample.guarded.emplace(has_guard ? landmarks_of(sample.planner, true) : sample.plain);
  }

  void add(const Region& region, Sample sample) {
    const std::vector<Landmark>& guarded = guarded_of(sample);
    for (std::size_t i = 0; i < std::min(guarded.size(), sample.plain.size()); ++i)
      most_eased_ = std::max(most_eased_, distance(guarded[i].move, sample.plain[i].move));
    guarded_.add(region, guarded);
    plain_.add(region, std::move(sample.plain));
    peaks_.push_back(peak_of(region));
    found_.regions.push_back(region);
    found_.planners.push_back(std::move(sample.planner));
    found_.phantoms.push_back(sample.phantoms);
  }

  bool is_beside_a_miss(const Probe& probe, double least) const {
    constexpr double least_share = 0.5;
    const Location peak = peak_of(probe.region);
    return ranges::any_of(misses_, [&](const std::pair<Region, double>& miss) {
      return miss.second > least * em_ && share_at(miss.first, peak) >= least_share;
    });
  }

  // At first those half way along one axis, and then those beside a place that was missed.
  bool is_worth_guarding(const Probe& probe, int halving) const {
    return most_eased_ >= guard_slack * em_ && probe.halved <= 1 &&
           (halving == 0 || probe.region.size() == 1 || is_beside_a_miss(probe, guarded_miss));
  }

  // Only beside a master that was missed so badly is that worth the time.
  bool is_still_missed(const Probe& probe) const {
    const Location peak = peak_of(probe.region);
    if (probe.halved != 1 || tried_.contains(peak) || !is_beside_a_miss(probe, noted_miss))
      return false;
    Sample sample = sample_at(peak);
    return guarded_.miss_at(peak, guarded_of(sample)) > noted_miss * em_;
  }

  // The guard may set in anywhere between two masters. With one axis there is time to look half way
  // to each of them too.
  bool is_missed_beside(const Probe& probe) const {
    if (probe.region.size() > 1 || probe.halved == 0) return false;
    const Tent& tent = probe.region[0];
    return ranges::any_of(std::array{tent.start, tent.end}, [&](int foot) {
      const Location place{(foot + tent.peak) / 2};
      Sample sample = sample_at(place);
      return guarded_.miss_at(place, guarded_of(sample)) > landmark_slack * em_;
    });
  }

  void offer(const Probe& probe, int halving) {
    const Location peak = peak_of(probe.region);
    const auto counts_at = [&](const Location& other) { return share_at(probe.region, other) > 0; };
    if (ranges::any_of(peaks_, counts_at) || !tried_.insert(peak).second) return;
    Sample sample = sample_at(peak);
    const bool is_guarded = is_worth_guarding(probe, halving);
    const bool holds_plain = plain_.miss_at(peak, sample.plain) <= landmark_slack * em_;
    if (!is_guarded && holds_plain) return;
    const double miss = guarded_.miss_at(peak, guarded_of(sample));
    if (miss <= (holds_plain ? guard_slack : landmark_slack) * em_ &&
        !(is_guarded && is_missed_beside(probe)))
      return;
    misses_.emplace_back(probe.region, miss);
    add(probe.region, std::move(sample));
  }

  const SourceGlyph& glyph_;
  std::span<const LambdaChange> changes_;
  double em_;
  MoveModel plain_, guarded_;
  double most_eased_ = 0;  // how far the guard has held back a landmark of some master
  std::vector<Location> peaks_;
  std::set<Location> tried_;
  std::vector<std::pair<Region, double>> misses_;  // of each further master, before it was added
  SourceMasters found_;
};

}  // namespace

SourceMasters with_further_masters(const std::vector<Region>& regions, const SourceGlyph& glyph,
                                   std::span<const LambdaChange> changes, double em,
                                   std::size_t most) {
  return MasterFinder(glyph, changes, em).run(regions, most);
}

void drop_needless_masters(GlyphMasters& masters, const std::vector<bool>& is_further, double em) {
  if (ranges::find(is_further, true) == is_further.end()) return;
  MoveModel model;
  GlyphMasters kept;
  for (std::size_t m = 0; m < masters.outlines.size(); ++m) {
    std::vector<Landmark> middles;
    for (const Contour& contour : masters.outlines[m].contours)
      for (const Segment& segment : contour.segments)
        middles.push_back(
            {point_at(segment.curve, 0.5),
             perpendicular(unit(end_point(segment.curve) - start_point(segment.curve)))});
    if (is_further[m] && model.miss_at(peak_of(masters.regions[m]), middles) <= landmark_slack * em)
      continue;
    model.add(masters.regions[m], std::move(middles));
    kept.regions.push_back(std::move(masters.regions[m]));
    kept.outlines.push_back(std::move(masters.outlines[m]));
    kept.phantoms.push_back(masters.phantoms[m]);
  }
  masters = std::move(kept);
}

}  // namespace CONIFY_NAMESPACE
