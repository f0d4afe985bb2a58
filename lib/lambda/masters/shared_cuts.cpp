#include "lambda/masters/shared_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace CONIFY_NAMESPACE {
namespace {

// Blending cuts that lie further apart would pull the curve visibly toward its chord.
constexpr double widest_slot = 0.2;
// An added cut stays this share of the way from each neighbour, so that no piece is empty.
constexpr double cut_margin = 1e-3;

struct Slot {
  double t;                                 // of the first master that has a cut here
  std::vector<std::optional<double>> cuts;  // by master
};

// The slot from `first` on that is nearest to the cut, unless the next cut is nearer to it.
std::optional<std::size_t> slot_for(const std::vector<Slot>& slots, std::size_t first, double cut,
                                    double next_cut) {
  std::optional<std::size_t> found;
  double nearest = widest_slot;
  for (std::size_t k = first; k < slots.size(); ++k) {
    const double apart = std::abs(slots[k].t - cut);
    if (apart >= nearest || std::abs(slots[k].t - next_cut) < apart) continue;
    found = k;
    nearest = apart;
  }
  return found;
}

void add_cuts(std::vector<Slot>& slots, const std::vector<double>& cuts, std::size_t master,
              std::size_t masters) {
  std::size_t at = 0;
  for (std::size_t i = 0; i < cuts.size(); ++i, ++at) {
    if (const auto slot = slot_for(slots, at, cuts[i], i + 1 < cuts.size() ? cuts[i + 1] : 2)) {
      at = *slot;
    } else {
      while (at < slots.size() && slots[at].t < cuts[i]) ++at;
      slots.insert(slots.begin() + static_cast<std::ptrdiff_t>(at),
                   {std::max(cuts[i], at > 0 ? slots[at - 1].t : 0),
                    std::vector<std::optional<double>>(masters)});
    }
    slots[at].cuts[master] = cuts[i];
  }
}

// A slot that the master lacks divides the way between its neighbours as it does among the slots.
std::vector<SharedCut> cuts_of(const std::vector<Slot>& slots, std::size_t master) {
  std::vector<SharedCut> cuts;
  double low_slot = 0, low_cut = 0;
  for (std::size_t k = 0; k < slots.size(); ++k) {
    std::size_t next = k;
    while (next < slots.size() && !slots[next].cuts[master]) ++next;
    const double high_slot = next < slots.size() ? slots[next].t : 1;
    const double high_cut = next < slots.size() ? slots[next].cuts[master].value_or(1) : 1;
    const double share =
        high_slot > low_slot ? (slots[k].t - low_slot) / (high_slot - low_slot) : 0;
    low_cut = next == k
                  ? high_cut
                  : std::lerp(low_cut, high_cut, std::clamp(share, cut_margin, 1 - cut_margin));
    low_slot = slots[k].t;
    cuts.push_back({low_cut, next == k});
  }
  return cuts;
}

}  // namespace

std::vector<std::vector<SharedCut>> share_cuts(const std::vector<std::vector<double>>& own) {
  std::vector<Slot> slots;
  for (std::size_t m = 0; m < own.size(); ++m) add_cuts(slots, own[m], m, own.size());
  std::vector<std::vector<SharedCut>> shared(own.size());
  for (std::size_t m = 0; m < own.size(); ++m) shared[m] = cuts_of(slots, m);
  return shared;
}

}  // namespace CONIFY_NAMESPACE
