// Polygons on a grid decide what is painted, and the result is cut from the true curves. Each step
// keeps the border within the limit of those curves, so no point that is further from them changes
// sides. That the result has no overlaps is not proven, but checked, and mended where it fails.
#include "regions/union.hpp"

#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "regions/cutting.hpp"
#include "regions/inspection.hpp"
#include "regions/planar.hpp"
#include "support/format.hpp"

namespace conify::regions {
namespace {

// Of the limit. Mending is so much finer that it leaves no more than slivers.
constexpr double first_share = 0.94, mending_share = 1 - first_share;

// In weld radii.
constexpr double thinnest_loop = 2;

struct Uniting {
  Winding painted = Winding::nonzero;
  Nodes kept = Nodes::all;
  // Else the paint is on the left of each contour, so that outer ones have a positive area.
  bool keeps_direction = false;
};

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
std::vector<Contour> border_of(const Polygons& polygons, Uniting how) {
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
    if (auto contour = cut_contour(
            polygons, covering_parts(polygons, arrangement, std::move(*loop)), how.kept))
      contours.push_back(std::move(*contour));
  return contours;
}

// Ends that were pulled, and nodes that were welded, may lie just beyond a curve beside them.
Region checked_border(const Polygons& polygons, Uniting how, double limit) {
  Region region{border_of(polygons, how), polygons.accuracy.limit};
  if (polygons.close_edges.empty()) return region;
  const int inside = total_area(region.contours) < 0 ? -1 : 1;
  const auto flaw = [&](double thinnest) {
    return find_stray_winding(polygons_of(region.contours, polygons.accuracy), inside, thinnest);
  };
  if (!flaw(0)) return region;
  how.painted = inside < 0 ? Winding::negative : Winding::positive;
  how.kept = std::min(how.kept, Nodes::all_but_cusps);
  region.contours = border_of(polygons_of(region.contours, {mending_share * limit}), how);
  region.error = limit;
  // The check's own welding makes slivers as thin as this.
  region.flaw = flaw(polygons.accuracy.least_weld());
  return region;
}

}  // namespace

std::string describe_flaw(Point place) {
  return fmt::format("an overlap that is thinner than the tolerance is left near ({:g}, {:g})",
                     place.x, place.y);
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
  const double left = limit - all.error;
  Region result = checked_border(polygons_of(all.contours, {first_share * left}),
                                 {.painted = painted, .kept = Nodes::corners}, left);
  result.error += all.error;
  return result;
}

Region stacked(std::vector<Overlay> overlays, double limit) {
  double error = 0;
  for (const Overlay& overlay : overlays) error = std::max(error, overlay.region.error);
  const std::vector<Run> steps = runs(overlays.size(), false, [&](std::size_t a, std::size_t b) {
    return overlays[a].paints == overlays[b].paints;
  });
  Region result;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const bool paints = overlays[steps[i].first].paints;
    if (result.contours.empty() && !paints) continue;
    std::vector<Region> parts;
    if (!result.contours.empty()) parts.push_back(std::move(result));
    for (std::size_t k = steps[i].first; k < steps[i].last; ++k) {
      if (!paints) turn_round(overlays[k].region.contours);
      parts.push_back(std::move(overlays[k].region));
    }
    const double share = static_cast<double>(i + 1) / static_cast<double>(steps.size());
    result = parts.size() == 1
                 ? std::move(parts[0])
                 : combined(std::move(parts), Winding::positive, std::lerp(error, limit, share));
  }
  return result;
}

}  // namespace conify::regions
