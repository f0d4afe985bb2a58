#include "seams/shortcut.hpp"

#include <bit>
#include <utility>

#include "outline/contours.hpp"
#include "outline/tolerance.hpp"
#include "seams/node_index.hpp"

namespace conify::seams {
namespace {

constexpr double most_steps = 1e9;  // beyond these, a double cannot tell whether it is on the grid

// A set of hashes. Two cells with one hash only cost the time of a mesh.
class CellSet {
 public:
  explicit CellSet(std::size_t most) : slots_(std::bit_ceil(2 * most + 1)) {}

  // False if it was there.
  bool insert(Cell cell) {
    const std::uint32_t hash = hash_of(cell), entry = hash | 1;
    for (std::size_t i = hash >> 1;; ++i) {
      std::uint32_t& slot = slots_[i & (slots_.size() - 1)];
      if (slot == 0 || slot == entry) return std::exchange(slot, entry) == 0;
    }
  }

 private:
  std::vector<std::uint32_t> slots_;
};

bool is_on_grid(Point p, double per_step) {
  const Point steps = per_step * p;
  if (!(magnitude(steps) < most_steps)) return false;
  const Cell cell = cell_of(p, per_step);
  return magnitude(steps - Point{static_cast<double>(cell.x), static_cast<double>(cell.y)}) <=
         grid_slack;
}

}  // namespace

bool has_only_round_and_single_nodes(std::span<const MeshShape> shapes) {
  std::size_t nodes = 0;
  double finest_tolerance = infinity;
  for (const MeshShape& shape : shapes) {
    nodes += count_segments(*shape.outline) + shape.outline->contours.size();
    finest_tolerance = std::min(finest_tolerance, shape.outline->tolerance);
  }
  const double per_cell = 1 / precision_for(finest_tolerance).step;
  CellSet seen(nodes);
  for (const MeshShape& shape : shapes) {
    const double per_step = 1 / precision_for(shape.outline->tolerance).step;
    const auto is_round = [&](Point p) {
      return is_on_grid(p, per_step) && per_cell * magnitude(p) < most_steps;
    };
    for (const Contour& contour : shape.outline->contours) {
      if (!is_round(contour.start)) return false;
      const Cell start = cell_of(contour.start, per_cell);
      if (!seen.insert(start)) return false;
      for (const Segment& segment : contour.segments) {
        const Point node = end_point(segment.curve);
        if (!is_round(node)) return false;
        const Cell cell = cell_of(node, per_cell);
        const bool returns = &segment == &contour.segments.back() && cell == start;
        if (!returns && !seen.insert(cell)) return false;
      }
    }
  }
  return true;
}

}  // namespace conify::seams
