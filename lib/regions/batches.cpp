#include "regions/batches.hpp"

#include <numeric>

#include "geometry/box_tree.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace conify::regions {

ContourList listed(std::span<const Contour> contours) {
  ContourList list;
  list.reserve(contours.size());
  for (const Contour& contour : contours) list.push_back(&contour);
  return list;
}

std::vector<std::vector<std::size_t>> batches_of(const ContourList& contours, double reach) {
  std::vector<std::size_t> all(contours.size());
  std::iota(all.begin(), all.end(), 0);
  const auto size_of = [&](const std::vector<std::size_t>& some) {
    std::size_t size = 0;
    for (const std::size_t i : some) size += contours[i]->segments.size();
    return size;
  };
  if (size_of(all) <= most_in_a_sweep) return {all};
  // Small clusters go together, since each sweep also has a fixed cost.
  constexpr std::size_t usual_batch = 1000;
  const auto box_of = [](const Contour* contour) { return bounds(std::span(contour, 1)); };
  std::vector<std::vector<std::size_t>> batches;
  std::size_t size = 0;
  for (const std::vector<std::size_t>& cluster : clusters_of(boxes_of(contours, box_of), reach)) {
    size += size_of(cluster);
    if (batches.empty() || size > usual_batch) {
      batches.emplace_back();
      size = size_of(cluster);
    }
    batches.back().insert(batches.back().end(), cluster.begin(), cluster.end());
  }
  for (std::vector<std::size_t>& batch : batches) ranges::heap_sort(batch);
  return batches;
}

std::vector<ContourList> in_batches(std::span<const Contour> contours, double reach) {
  std::vector<ContourList> lists;
  for (const std::vector<std::size_t>& batch : batches_of(listed(contours), reach)) {
    ContourList& list = lists.emplace_back();
    list.reserve(batch.size());
    for (const std::size_t i : batch) list.push_back(&contours[i]);
  }
  return lists;
}

}  // namespace conify::regions
