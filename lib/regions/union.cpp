#include "regions/union.hpp"

#include "outline/contours.hpp"
#include "regions/inspection.hpp"
#include "support/format.hpp"

namespace conify::regions {

std::string describe_flaw(Point place) {
  return fmt::format("an overlap that is thinner than the tolerance is left near ({:g}, {:g})",
                     place.x, place.y);
}

void append_region(Region& whole, Region part) {
  std::move(part.contours.begin(), part.contours.end(), std::back_inserter(whole.contours));
  whole.error = std::max(whole.error, part.error);
  if (!whole.flaw) whole.flaw = part.flaw;
}

std::optional<Region> without_overlaps(std::span<const Contour> contours, FillRule rule,
                                       double limit) {
  std::optional<Region> region;
  ContourList sound;
  for (const ContourList& batch : in_batches(contours, limit)) {
    Polygons polygons = polygons_of(batch, {first_share * limit});
    if (inspect(polygons).overlap) {
      append_region(
          region ? *region : region.emplace(),
          checked_border(std::move(polygons),
                         {.painting = {{{winding_of(rule)}}}, .keeps_direction = true}, limit));
    } else {
      sound.insert(sound.end(), batch.begin(), batch.end());
    }
  }
  if (!region) return std::nullopt;
  for (const Contour* contour : sound) region->contours.emplace_back(*contour).closed = true;
  return region;
}

Region fill_region(std::span<const Contour> contours, FillRule rule, double limit) {
  Region region;
  for (const ContourList& batch : in_batches(contours, limit)) {
    Polygons polygons = polygons_of(batch, {first_share * limit});
    const Inspection found = inspect(polygons);
    if (found.overlap)
      append_region(
          region, checked_border(std::move(polygons), {.painting = {{{winding_of(rule)}}}}, limit));
    for (std::size_t i = 0; i < found.windings.size(); ++i) {
      if (found.windings[i] == 0) continue;
      Contour& contour = region.contours.emplace_back(*batch[i]);
      contour.closed = true;
      if (found.windings[i] < 0) turn_round({&contour, 1});
    }
  }
  return region;
}

}  // namespace conify::regions
