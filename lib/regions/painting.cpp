// The links from each bundle to the one beside it form a forest. A walk through that crosses one
// bundle at each step, so one table of winding numbers serves any number of layers.
#include "regions/painting.hpp"

#include <queue>

namespace conify::regions {
namespace {

// The layers that cover the place where the walk is.
class Cover {
 public:
  explicit Cover(const Painting& painting)
      : painting_(painting), windings_(painting.layers.size()) {}

  void add(Index layer, int winding) {
    const bool covered = covers(layer);
    windings_[layer] += winding;
    if (covers(layer) == covered) return;
    count_ = covered ? count_ - 1 : count_ + 1;
    if (!covered && painting_.blend == Blend::top) entered_.push(layer);
  }

  bool is_painted() {
    if (painting_.blend == Blend::several) return count_ > 1;
    if (painting_.blend == Blend::all) return count_ == windings_.size();
    if (painting_.blend == Blend::odd) return count_ % 2 != 0;
    while (!entered_.empty() && !covers(entered_.top())) entered_.pop();
    return !entered_.empty() && painting_.layers[entered_.top()].paints;
  }

 private:
  bool covers(Index layer) const {
    return is_inside(windings_[layer], painting_.layers[layer].inside);
  }

  const Painting& painting_;
  std::vector<int> windings_;
  std::size_t count_ = 0;
  std::priority_queue<Index> entered_;  // those that were left again go when they reach the top
};

}  // namespace

bool is_inside(int winding, Winding inside) {
  if (inside == Winding::nonzero) return winding != 0;
  if (inside == Winding::odd) return winding % 2 != 0;
  return inside == Winding::positive ? winding > 0 : winding < 0;
}

Sides painted_sides(const Polygons& polygons, const Arrangement& arrangement,
                    const Painting& painting) {
  const std::vector<Bundle>& bundles = arrangement.bundles;
  const auto count = static_cast<Index>(bundles.size());
  std::vector<Index> first_child(count, Bundle::none), next_sibling(count);
  Index next = Bundle::none;
  for (Index i = 0; i < count; ++i)
    next_sibling[i] =
        std::exchange(bundles[i].beside == Bundle::none ? next : first_child[bundles[i].beside], i);

  Cover cover(painting);
  const auto cross_bundle = [&](Index bundle, int way) {
    for (const Index member : arrangement.members_of(bundles[bundle])) {
      const GridEdge& edge = arrangement.edges[member];
      cover.add(
          painting.layers.size() == 1 ? 0 : painting.layer_of[polygons.curves[edge.curve].contour],
          edge.a == bundles[bundle].low ? way : -way);
    }
  };
  Sides sides(count);
  while (next != Bundle::none) {
    cross_bundle(next, 1);
    sides[next] = cover.is_painted();
    Index left = next;
    for (next = first_child[left]; next == Bundle::none && left != Bundle::none;
         left = bundles[left].beside) {
      cross_bundle(left, -1);
      next = next_sibling[left];
    }
  }
  return sides;
}

}  // namespace conify::regions
