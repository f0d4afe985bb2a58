#include "font/variable/redrawing.hpp"

#include "fit/masters/master_fits.hpp"
#include "font/truetype/grid_outline.hpp"
#include "font/variable/master_space.hpp"
#include "geometry/area.hpp"
#include "outline/masters.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using SharedContours = std::vector<std::vector<SharedPoint>>;

std::array<MasterPoints, phantom_count> phantom_points(std::span<const Phantoms> phantoms,
                                                       const DeltaGrid& grid) {
  const auto track = [&](Point Phantoms::*which) {
    std::vector<Point> exact;
    exact.reserve(phantoms.size());
    for (const Phantoms& each : phantoms) exact.push_back(each.*which);
    return rounded_points(&grid, std::move(exact));
  };
  return {track(&Phantoms::left), track(&Phantoms::right), track(&Phantoms::top),
          track(&Phantoms::bottom)};
}

// The points go back to where the font had them, so that composites still find them there.
void shift_right(Outline& outline, double by) {
  if (by == 0) return;
  for (Contour& contour : outline.contours) {
    contour.start.x += by;
    for (Segment& segment : contour.segments) {
      Bezier curve = to_bezier(segment.curve);
      for (Point& p : curve.p) p.x += by;
      segment.curve = to_curve(curve);
    }
  }
}

// All turn or none does, so that counters stay counters.
void turn_clockwise(SharedContours& contours) {
  double enclosed = 0;
  for (const std::vector<SharedPoint>& points : contours)
    enclosed += polygon_area(points, [](const SharedPoint& point) { return point.stored[0]; });
  if (enclosed >= 0) return;
  for (std::vector<SharedPoint>& points : contours) std::reverse(points.begin() + 1, points.end());
}

GridOutline default_outline(const SharedContours& contours) {
  GridOutline outline;
  for (const std::vector<SharedPoint>& points : contours) {
    std::vector<GridPoint>& grid = outline.contours.emplace_back();
    for (const SharedPoint& point : points) {
      grid.push_back({static_cast<int>(point.stored[0].x), -static_cast<int>(point.stored[0].y),
                      point.on_curve});
      outline.curves += point.on_curve ? 0 : 1;
    }
  }
  return outline;
}

std::vector<int> deltas_of(const SharedContours& contours, std::span<const MasterPoints> phantoms,
                           std::size_t master) {
  std::vector<int> deltas;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double sign = axis == &Point::y ? -1 : 1;
    for (const std::vector<SharedPoint>& points : contours)
      for (const SharedPoint& point : points)
        deltas.push_back(static_cast<int>(sign * (point.stored[master].*axis)));
    for (const MasterPoints& phantom : phantoms)
      deltas.push_back(static_cast<int>(phantom.stored[master].*axis));
  }
  return deltas;
}

}  // namespace

std::optional<VariableGlyph> redraw(GlyphMasters masters, bool overlaps, bool from_cff) {
  const DeltaGrid grid = delta_grid_of(masters.regions);
  const auto phantoms = phantom_points(masters.phantoms, grid);
  std::vector<Outline>& outlines = masters.outlines;
  arcs_to_conics(std::span(outlines));
  std::vector<double> limits;
  for (std::size_t m = 0; m < outlines.size(); ++m) {
    shift_right(outlines[m], phantoms[0].at[m].x);
    require_grid_range(outlines[m]);
    limits.push_back(outlines[m].tolerance - outlines[m].error);
  }
  auto fitted = fit_on_delta_grid(outlines, limits, grid);
  if (!fitted) return std::nullopt;
  if (from_cff) turn_clockwise(fitted->contours);
  const GridOutline points = default_outline(fitted->contours);
  VariableGlyph glyph{{.record = glyph_record(points, overlaps),
                       .changed = true,
                       .tolerance = outlines[0].tolerance,
                       .left = static_cast<int>(phantoms[0].at[0].x)}};
  glyph.curves = points.curves;
  for (std::size_t m = 0; m < outlines.size(); ++m) {
    glyph.error = std::max(glyph.error, outlines[m].error + fitted->errors[m]);
    const Tuple tuple{masters.regions[m], {}, deltas_of(fitted->contours, phantoms, m)};
    if (m > 0 && ranges::any_of(tuple.deltas, [](int delta) { return delta != 0; }))
      glyph.tuples.push_back(packed(tuple, 2));
  }
  return glyph;
}

}  // namespace CONIFY_NAMESPACE
