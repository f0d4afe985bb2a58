// A line sweeps along x. Since no edges cross, those that it meets keep their order, and each new
// one takes its winding number from the one on its right.
#include "regions/arrangement.hpp"

#include <numeric>
#include <set>

namespace conify::regions {
namespace {

void add_bundles(Arrangement& arrangement) {
  std::vector<Bundle> singles;
  singles.reserve(arrangement.edges.size());
  for (Index i = 0; i < arrangement.edges.size(); ++i) {
    const GridEdge& edge = arrangement.edges[i];
    singles.push_back(precedes(edge.a, edge.b) ? Bundle{edge.a, edge.b, i, i + 1, 1, 0}
                                               : Bundle{edge.b, edge.a, i, i + 1, -1, 0});
  }
  // Those from one point go from right to left.
  std::sort(singles.begin(), singles.end(), [](const Bundle& a, const Bundle& b) {
    if (a.low != b.low) return precedes(a.low, b.low);
    return a.high != b.high ? side_of(a.low, a.high, b.high) > 0 : a.first < b.first;
  });
  std::vector<Bundle>& bundles = arrangement.bundles;
  bundles.reserve(singles.size());
  arrangement.members.reserve(singles.size());
  for (Index i = 0; i < singles.size(); ++i) {
    const Bundle& single = singles[i];
    arrangement.members.push_back(single.first);
    if (i == 0 || bundles.back().low != single.low || bundles.back().high != single.high)
      bundles.push_back({single.low, single.high, i, i, 0, 0});
    bundles.back().last = i + 1;
    bundles.back().left += single.left;
  }
}

// Until it is swept, a bundle's `left` counts from its `right`.
void sweep(std::vector<Bundle>& bundles) {
  const auto is_right_of = [&](Index a, Index b) {
    const Bundle &earlier = bundles[std::min(a, b)], &later = bundles[std::max(a, b)];
    const bool is_later_left =
        earlier.low == later.low || side_of(earlier.low, earlier.high, later.low) > 0;
    return a != b && is_later_left == (a < b);
  };
  std::vector<Index> by_end(bundles.size());
  std::iota(by_end.begin(), by_end.end(), 0);
  std::sort(by_end.begin(), by_end.end(),
            [&](Index a, Index b) { return precedes(bundles[a].high, bundles[b].high); });
  std::set<Index, decltype(is_right_of)> met(is_right_of);
  std::vector<decltype(met.begin())> places(bundles.size());
  auto ending = by_end.begin();
  auto hint = met.end();
  for (Index i = 0; i < bundles.size(); ++i) {
    for (; !precedes(bundles[i].low, bundles[*ending].high); ++ending)
      hint = met.erase(places[*ending]);
    places[i] = met.insert(hint, i);
    hint = std::next(places[i]);
    if (places[i] == met.begin()) continue;
    bundles[i].beside = *std::prev(places[i]);
    bundles[i].right = bundles[bundles[i].beside].left;
    bundles[i].left += bundles[i].right;
  }
}

}  // namespace

Arrangement arrangement_of(std::vector<GridEdge> planar_edges) {
  Arrangement arrangement{std::move(planar_edges)};
  add_bundles(arrangement);
  sweep(arrangement.bundles);
  return arrangement;
}

}  // namespace conify::regions
