#include "svg/neighbours.hpp"

#include <tuple>

#include "outline/joints.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

auto frame_of(const Neighbour& neighbour) {
  const Affine& m = neighbour.shape.outline->placement;
  // A placement that is no number has no order.
  if (std::isnan(m.a + m.b + m.c + m.d + m.e + m.f))
    return std::tuple(-1, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
  return std::tuple(neighbour.scope, m.a, m.b, m.c, m.d, m.e, m.f);
}

void tie_frame(std::span<const Neighbour> neighbours, const Showing& showing, bool shortest) {
  seams::Rules rules{shortest ? seams::Fit::moves_nodes : seams::Fit::keeps_nodes};
  if (showing.to_pixels) {
    rules.to_pixels = *showing.to_pixels * neighbours[0].shape.outline->placement;
    rules.view = transformed(*showing.to_pixels, showing.view);
  }
  std::vector<seams::Shape> shapes;
  shapes.reserve(neighbours.size());
  for (const Neighbour& neighbour : neighbours) {
    shapes.push_back(neighbour.shape);
    if (neighbour.change != nullptr && neighbour.change->last_fit.drops_nodes)
      rules.fit = seams::Fit::drops_nodes;
  }
  seams::Topology topology = seams::find_topology(shapes, rules);
  for (auto& [shape, outline] : topology.recut)
    if (Change* change = neighbours[shape].change) change->after = std::move(outline);
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    if (neighbours[i].change == nullptr) continue;
    seams::Ties& ties = neighbours[i].change->ties.emplace();
    if (topology.ties.empty()) continue;
    ties = std::move(topology.ties[i]);
    ties.is_crisp = showing.is_crisp;
    if (ties.group) ties.group = neighbours[*ties.group].change->index;
  }
}

}  // namespace

void tie_neighbours(std::vector<Neighbour> neighbours, const Showing& showing, bool shortest) {
  const auto is_before = [](const Neighbour& a, const Neighbour& b) {
    return frame_of(a) < frame_of(b);
  };
  if (!std::is_sorted(neighbours.begin(), neighbours.end(), is_before))
    std::stable_sort(neighbours.begin(), neighbours.end(), is_before);
  for (std::size_t first = 0; first < neighbours.size();) {
    const Run run = run_from(first, neighbours.size(), [&](auto a, auto b) {
      return !is_before(neighbours[a], neighbours[b]);
    });
    const auto frame = std::span(neighbours).subspan(first, run.size());
    if (ranges::any_of(frame, &Neighbour::change)) tie_frame(frame, showing, shortest);
    first = run.last;
  }
}

}  // namespace CONIFY_NAMESPACE
