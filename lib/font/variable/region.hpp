// Where in a variable font's design space a set of deltas applies. Coordinates are normalized, in
// units of 1/16384.
#pragma once

#include <compare>
#include <span>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

constexpr int axis_end = 16384;

using Location = std::vector<int>;

// On one axis. With its peak at 0 it counts everywhere.
struct Tent {
  int start = 0, peak = 0, end = 0;
  auto operator<=>(const Tent&) const = default;
};

// As renderers take it: they pass over a tent that is out of order or spans the default.
inline Tent checked(Tent tent) {
  const bool counts = tent.peak != 0 && tent.start <= tent.peak && tent.peak <= tent.end &&
                      (tent.start >= 0 || tent.end <= 0);
  return counts ? tent : Tent{};
}

// The tent that a peak alone stands for.
inline Tent tent_to(int peak) { return peak < 0 ? Tent{peak, peak, 0} : Tent{0, peak, peak}; }

inline double share_at(const Tent& tent, int at) {
  if (tent.peak == 0 || at == tent.peak) return 1;
  if (at <= tent.start || at >= tent.end) return 0;
  const int foot = at < tent.peak ? tent.start : tent.end;
  return 1.0 * (at - foot) / (tent.peak - foot);
}

using Region = std::vector<Tent>;

// Axes that the location lacks are at their default.
inline double share_at(const Region& region, std::span<const int> location) {
  double share = 1;
  for (std::size_t axis = 0; axis < region.size() && share > 0; ++axis)
    share *= share_at(region[axis], axis < location.size() ? location[axis] : 0);
  return share;
}

inline Location peak_of(const Region& region) {
  Location peak;
  peak.reserve(region.size());
  for (const Tent& tent : region) peak.push_back(tent.peak);
  return peak;
}

}  // namespace CONIFY_NAMESPACE
