#include "stream/shared_borders.hpp"

#include <array>
#include <tuple>

#include "outline/joints.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Neighbour {
  seams::MeshShape shape;
  Change* change = nullptr;  // null if it is not written
  std::size_t figure = 0;
};

auto frame_of(const Neighbour& neighbour) {
  const Affine& m = neighbour.shape.outline->placement;
  // A placement that is no number has no order.
  if (std::isnan(m.a + m.b + m.c + m.d + m.e + m.f))
    return std::tuple(~std::size_t{0}, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
  return std::tuple(neighbour.figure, m.a, m.b, m.c, m.d, m.e, m.f);
}

void constrain_frame(std::span<const Neighbour> neighbours, const Canvas& canvas) {
  seams::Rules rules;
  if (canvas.to_pixels) {
    rules.to_pixels = *canvas.to_pixels * neighbours[0].shape.outline->placement;
    rules.view = transformed(*canvas.to_pixels, canvas.view);
  }
  std::vector<seams::MeshShape> shapes;
  shapes.reserve(neighbours.size());
  for (const Neighbour& neighbour : neighbours) {
    shapes.push_back(neighbour.shape);
    if (neighbour.change == nullptr) continue;
    if (neighbour.change->last_fit.is_shortest) rules.fit = seams::Fit::moves_nodes;
    if (neighbour.change->last_fit.drops_nodes) rules.fit = seams::Fit::drops_nodes;
  }
  seams::Topology topology = seams::find_topology(shapes, rules);
  for (auto& [shape, outline] : topology.recut)
    if (Change* change = neighbours[shape].change) change->after = std::move(outline);
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    if (neighbours[i].change == nullptr) continue;
    seams::Constraints& constraints = neighbours[i].change->constraints.emplace();
    if (topology.constraints.empty()) continue;
    constraints = std::move(topology.constraints[i]);
    constraints.is_crisp = canvas.is_crisp;
    if (constraints.group) constraints.group = neighbours[*constraints.group].change->index;
  }
}

}  // namespace

void find_seams(const Source& source, std::span<Change> changes) {
  std::vector<Neighbour> neighbours;
  neighbours.reserve(changes.size() + source.bystanders);
  const auto add = [&](std::size_t index, seams::MeshShape shape, Change* change = nullptr) {
    neighbours.push_back({shape, change, source.surroundings(index).figure});
  };
  for (Change& change : changes) {
    if (change.before.glyph) continue;
    if (change.freedom) {
      add(change.index, {&change.after, *change.freedom}, &change);
    } else {
      change.constraints.emplace();
      add(change.index, {&change.before, seams::Freedom::fixed});
    }
  }
  std::vector<Outline> bystanders(source.bystanders);
  for (std::size_t i = 0; i < bystanders.size(); ++i) {
    std::vector<Diagnostic> unheard;
    bystanders[i] = source.load(source.size() + i, unheard);
    add(source.size() + i, {&bystanders[i], seams::Freedom::fixed});
  }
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
    if (ranges::any_of(frame, &Neighbour::change)) constrain_frame(frame, source.canvas);
    first = run.last;
  }
}

void find_own_seams(Change& change) {
  constrain_frame(std::array{Neighbour{{&change.after}, &change}},
                  {.to_pixels = change.after.glyph ? std::nullopt : std::optional(Affine())});
}

}  // namespace CONIFY_NAMESPACE
