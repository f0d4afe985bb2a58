// Polygons on a grid decide what is painted, and the result is cut from the true curves. Each step
// keeps the border within the limit of those curves, so no point that is further from them changes
// sides. That the result has no overlaps is not proven, but checked, and mended where it fails.
#include "regions/border.hpp"

#include "outline/contours.hpp"
#include "regions/inspection.hpp"
#include "regions/planar.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// In weld radii.
constexpr double thinnest_loop = 2;

// Whether most of the border runs against its curves.
bool runs_backward(const std::vector<Loop>& loops) {
  double forward = 0;
  for (const Loop& loop : loops) {
    for (const auto& [a, b, bundle] : loop) {
      const int along =
          a == bundle->low ? bundle->left - bundle->right : bundle->right - bundle->left;
      forward += std::clamp(along, -1, 1) * distance(a, b);
    }
  }
  return forward < 0;
}

void reverse_loop(Loop& loop) {
  std::reverse(loop.begin(), loop.end());
  for (Border& border : loop) std::swap(border.a, border.b);
}

}  // namespace

std::vector<Contour> border_of(const Polygons& polygons, const Uniting& how) {
  const double weld = polygons.accuracy.weld();
  const Arrangement arrangement = arrangement_of(planar_edges(polygons, weld));
  std::vector<Loop> loops =
      border_loops(arrangement, painted_sides(polygons, arrangement, how.painting),
                   thinnest_loop * weld * polygons.grid.scale);
  if (how.keeps_direction && runs_backward(loops))
    for (Loop& loop : loops) reverse_loop(loop);
  std::vector<std::pair<Index, Loop*>> order;
  for (Loop& loop : loops) {
    Index earliest = std::numeric_limits<Index>::max();
    for (const Border& border : loop)
      earliest = std::min(earliest, arrangement.members_of(*border.bundle)[0]);
    order.emplace_back(earliest, &loop);
  }
  ranges::heap_sort(order);
  std::vector<Contour> contours;
  for (const auto& [earliest, loop] : order)
    if (auto contour = cut_contour(
            polygons, covering_parts(polygons, arrangement, std::move(*loop)), how.kept))
      contours.push_back(std::move(*contour));
  return contours;
}

// Ends that were pulled, and nodes that were welded, may lie just beyond a curve beside them.
Region checked_border(Polygons polygons, const Uniting& how, double limit) {
  const Accuracy accuracy = polygons.accuracy;
  Region region{border_of(polygons, how), accuracy.limit};
  if (polygons.close_edges.empty()) return region;
  polygons = {};  // the check needs as much memory again
  const int inside = how.keeps_direction && total_area(region.contours) < 0 ? -1 : 1;
  const auto flaw = [&](double thinnest) {
    return find_stray_winding(polygons_of(listed(region.contours), accuracy), inside, thinnest);
  };
  if (!flaw(0)) return region;
  region.contours = border_of(polygons_of(listed(region.contours), {(1 - first_share) * limit}),
                              {.painting = {{{inside < 0 ? Winding::negative : Winding::positive}}},
                               .kept = std::min(how.kept, Nodes::all_but_cusps),
                               .keeps_direction = how.keeps_direction});
  region.error = limit;
  // The check's own welding makes slivers as thin as this.
  region.flaw = flaw(accuracy.least_weld());
  return region;
}

}  // namespace conify::regions
