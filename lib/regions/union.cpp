// Polygons on a grid decide what is painted, and the result is cut from the true curves. Each step
// keeps the border within the limit of those curves, so no point that is further from them changes
// sides. That the result has no overlaps is not proven, but checked, and mended where it fails.
#include "regions/union.hpp"

#include "outline/contours.hpp"
#include "regions/cutting.hpp"
#include "regions/inspection.hpp"
#include "regions/planar.hpp"
#include "support/format.hpp"

namespace conify::regions {
namespace {

// Of the limit: for the union itself, and for each time that its result has to be mended.
constexpr double first_share = 0.5;
constexpr std::array mending_shares{0.25, 0.15, 0.1};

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

Winding painted_by(FillRule rule) {
  return rule == FillRule::evenodd ? Winding::odd : Winding::nonzero;
}

// The contours come in the order of their earliest edges.
std::vector<Contour> border_of(const Polygons& polygons, Uniting how, bool restores_tips) {
  const double weld = polygons.accuracy.weld();
  const Arrangement arrangement = arrangement_of(planar_edges(polygons, weld));
  std::vector<Loop> loops =
      border_loops(arrangement, how.painted, thinnest_loop * weld * polygons.grid.scale);
  if (how.keeps_direction && runs_backward(loops))
    for (Loop& loop : loops) reverse_loop(loop);
  std::vector<std::pair<Index, Loop*>> order;
  for (Loop& loop : loops) {
    Index earliest = std::numeric_limits<Index>::max();
    for (const Border& border : loop)
      earliest = std::min(earliest, arrangement.members_of(*border.bundle)[0]);
    order.emplace_back(earliest, &loop);
  }
  std::sort(order.begin(), order.end());
  std::vector<Contour> contours;
  for (const auto& [earliest, loop] : order)
    if (auto contour =
            cut_contour(polygons, covering_parts(polygons, arrangement, std::move(*loop)),
                        {how.keeps_nodes, restores_tips}))
      contours.push_back(std::move(*contour));
  return contours;
}

// Ends that were pulled together may have crossed a curve beside them.
Region checked_border(const Polygons& polygons, Uniting how, double limit) {
  Region region{border_of(polygons, how, true), polygons.accuracy.limit};
  if (polygons.close_edges.empty()) return region;
  how.painted = total_area(region.contours) < 0 ? Winding::negative : Winding::positive;
  for (std::size_t round = 0;; ++round) {
    region.flaw = inspect(polygons_of(region.contours, polygons.accuracy)).overlap;
    if (!region.flaw || round == mending_shares.size()) return region;
    const Accuracy finer{mending_shares[round] * limit};
    region.contours = border_of(polygons_of(region.contours, finer), how, false);
    region.error += finer.limit;
  }
}

}  // namespace

std::string describe_flaw(Point place) {
  return fmt::format("an overlap that is thinner than the tolerance is left near ({:g}, {:g})",
                     place.x, place.y);
}

Region united(std::span<const Contour> contours, Uniting how, double limit) {
  return checked_border(polygons_of(contours, {first_share * limit}), how, limit);
}

std::optional<Region> without_overlaps(std::span<const Contour> contours, FillRule rule,
                                       double limit) {
  const Polygons polygons = polygons_of(contours, {first_share * limit});
  if (!inspect(polygons).overlap) return std::nullopt;
  return checked_border(polygons, {.painted = painted_by(rule), .keeps_direction = true}, limit);
}

Region fill_region(std::span<const Contour> contours, FillRule rule, double limit) {
  const Polygons polygons = polygons_of(contours, {first_share * limit});
  const Inspection found = inspect(polygons);
  if (found.overlap) return checked_border(polygons, {.painted = painted_by(rule)}, limit);
  Region region;
  for (std::size_t i = 0; i < found.windings.size(); ++i) {
    if (found.windings[i] == 0) continue;
    Contour& contour = region.contours.emplace_back(contours[i]);
    contour.closed = true;
    if (found.windings[i] < 0) turn_round({&contour, 1});
  }
  return region;
}

Region combined(std::vector<Region> regions, Winding painted, double limit) {
  Region all;
  for (Region& region : regions) {
    std::move(region.contours.begin(), region.contours.end(), std::back_inserter(all.contours));
    all.error = std::max(all.error, region.error);
  }
  Region result =
      united(all.contours, {.painted = painted, .keeps_nodes = false}, limit - all.error);
  result.error += all.error;
  return result;
}

}  // namespace conify::regions
