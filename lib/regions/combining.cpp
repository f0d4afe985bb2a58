// One sweep takes all operands, unless they are very many or cross very often. Then groups of them
// are united first, so that the crossings which a group hides are never computed again.
#include "regions/combining.hpp"

#include <bit>

#include "geometry/box_tree.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

using Operands = std::vector<Operand>;

// So few are never put into groups.
constexpr std::size_t few_operands = 4;
// A group may hide this many times as many crossings as the last sweep sees. More groups would
// leave that sweep too many, and fewer would mean more rounds.
constexpr std::size_t most_groups = 32;
// Of the limit, for all sweeps before the last together. That is less than the last one welds, so
// it closes any crack that they have opened between operands which touch.
constexpr double groups_share = 0.1;
// Pairs of curves that meet, in a sweep that is not worth splitting. Ordinary drawings have fewer
// than one for each curve, and heaps have hundreds.
constexpr limits::Allowance sparse_meetings{4000, 3};

std::size_t size_of(const Operands& operands) {
  std::size_t size = 0;
  for (const Operand& operand : operands) size += count_segments(operand.region.contours);
  return size;
}

Operands taken(Operands& operands, Run run) {
  const auto some = std::span(operands).subspan(run.first, run.size());
  return {std::make_move_iterator(some.begin()), std::make_move_iterator(some.end())};
}

void drop_idle_holes(Operands& operands) {
  operands.erase(operands.begin(), ranges::find_if(operands, &Operand::paints));
}

// The contours of all operands, and the layer of each.
struct Pile {
  ContourList contours{};
  Painting painting{};
};

Pile pile_of(const Operands& operands, Blend blend) {
  Pile pile{.painting = {.layers = {}, .blend = blend}};
  pile.painting.layers.reserve(operands.size());
  for (const Operand& operand : operands) {
    for (const Contour& contour : operand.region.contours) {
      pile.contours.push_back(&contour);
      pile.painting.layer_of.push_back(static_cast<Index>(pile.painting.layers.size()));
    }
    pile.painting.layers.push_back({operand.inside, operand.paints});
  }
  return pile;
}

// Each with the parts that the operands have in it. Nothing if they are all one batch.
std::vector<Operands> taken_apart(Operands& operands, double reach) {
  const Pile pile = pile_of(operands, Blend::top);
  const std::vector<std::vector<std::size_t>> batches = batches_of(pile.contours, reach);
  if (batches.size() == 1) return {};
  const std::vector<Index>& owners = pile.painting.layer_of;
  std::vector<Operands> all(batches.size());
  for (std::size_t b = 0; b < batches.size(); ++b) {
    const Operand* last = nullptr;
    for (const std::size_t i : batches[b]) {
      Operand& owner = operands[owners[i]];
      if (std::exchange(last, &owner) != &owner)
        all[b].push_back({{.error = owner.region.error}, owner.paints, owner.inside});
      std::vector<Contour>& own = owner.region.contours;
      all[b].back().region.contours.push_back(std::move(own[pile.contours[i] - own.data()]));
    }
  }
  operands = Operands();
  return all;
}

class Combiner {
 public:
  Combiner(const Operands& operands, double limit, Blend blend, Nodes kept)
      : limit_(limit),
        // No operand goes through more rounds than this.
        group_limit_(groups_share * (limit - error_of(operands)) /
                     static_cast<double>(std::bit_width(operands.size()) + 1)),
        blend_(blend),
        kept_(kept) {}

  Region combine(Operands operands, bool is_last) const {
    const std::size_t sweeps = size_of(operands) / most_in_a_sweep;
    const bool is_large = sweeps > 0;
    // Where an operand is missing, "all" must not mean the rest.
    if (is_large && blend_ != Blend::all) {
      std::vector<Operands> batches = taken_apart(operands, limit_);
      Region whole;
      for (Operands& batch : batches) append_region(whole, combine(std::move(batch), is_last));
      if (!batches.empty()) return whole;
    }
    if (blend_ == Blend::top && operands.size() > few_operands) {
      try {
        if (!is_large) return sweep(operands, is_last, sparse_meetings);
      } catch (const TooManyMeetings&) {
        return sweep(in_groups(std::move(operands), 0), is_last);
      }
      operands = in_groups(std::move(operands), sweeps);
    }
    return sweep(operands, is_last);
  }

 private:
  Region sweep(const Operands& operands, bool is_last,
               std::optional<limits::Allowance> meetings = {}) const {
    Pile pile = pile_of(operands, blend_);
    const double error = error_of(operands), limit = is_last ? limit_ - error : group_limit_;
    const Uniting how{std::move(pile.painting), kept_};
    Polygons polygons = polygons_of(pile.contours, {first_share * limit}, meetings);
    Region region = is_last ? checked_border(std::move(polygons), how, limit)
                            : Region{border_of(polygons, how), limit};
    region.error += error;
    return region;
  }

  // What they cover together, whether they paint or not.
  Operand cover_of(Operands group, bool paints) const {
    for (Operand& operand : group) operand.paints = true;
    Operand cover =
        group.size() == 1 ? std::move(group[0]) : Operand{combine(std::move(group), false)};
    cover.paints = paints;
    return cover;
  }

  Operand paint_of(Operands group) const {
    drop_idle_holes(group);
    return {combine(std::move(group), false)};
  }

  // Fewer operands that paint the same. They have the segments for so many whole sweeps.
  Operands in_groups(Operands operands, std::size_t sweeps) const {
    const std::size_t half = operands.size() / 2;
    std::vector<Run> steps = runs(operands.size(), false, [&](std::size_t a, std::size_t b) {
      return operands[a].paints == operands[b].paints;
    });
    if (steps.size() == 1 && !operands[0].paints) return {};
    if (steps.size() == 1 && sweeps > 0) return by_place(std::move(operands), sweeps);
    // Of a heap, halves by place would be as dense as the whole. Halves by order are thinner.
    if (steps.size() == 1) steps = {{0, half}, {half, operands.size()}};
    Operands groups;
    groups.reserve(few_operands);
    if (steps.size() <= few_operands) {
      for (const Run step : steps) {
        const bool paints = operands[step.first].paints;
        groups.push_back(cover_of(taken(operands, step), paints));
      }
      return groups;
    }
    // The upper half hides all that it covers, and then adds its own paint.
    Operands upper = taken(operands, {half, operands.size()});
    groups.push_back(paint_of(taken(operands, {0, half})));
    groups.push_back(cover_of(upper, false));
    groups.push_back(paint_of(std::move(upper)));
    return groups;
  }

  // Neighbours share the most borders.
  Operands by_place(Operands operands, std::size_t sweeps) const {
    const std::size_t count =
        std::min({std::bit_ceil(sweeps + 1), most_groups, operands.size() / 2});
    const BoxTree tree(
        boxes_of(operands, [](const Operand& each) { return bounds(each.region.contours); }));
    std::vector<Operands> members(count);
    for (std::size_t i = 0; i < operands.size(); ++i)
      members[i * count / operands.size()].push_back(std::move(operands[tree.items()[i]]));
    Operands groups;
    groups.reserve(count);
    for (Operands& group : members) groups.push_back(cover_of(std::move(group), true));
    return groups;
  }

  double limit_, group_limit_;
  Blend blend_;
  Nodes kept_;
};

}  // namespace

double error_of(std::span<const Operand> operands) {
  double error = 0;
  for (const Operand& operand : operands) error = std::max(error, operand.region.error);
  return error;
}

Region combined(std::vector<Operand> operands, double limit, Blend blend, Nodes kept) {
  const Combiner combiner(operands, limit, blend, kept);
  return combiner.combine(std::move(operands), true);
}

Region stacked(std::vector<Operand> operands, double limit) {
  drop_idle_holes(operands);
  return operands.size() == 1 ? std::move(operands[0].region)
                              : combined(std::move(operands), limit);
}

}  // namespace conify::regions
