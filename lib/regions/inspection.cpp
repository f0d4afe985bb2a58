#include "regions/inspection.hpp"

#include "regions/loops.hpp"
#include "regions/planar.hpp"

namespace conify::regions {

Inspection inspect(const Polygons& polygons) {
  const std::vector<SourceCurve>& curves = polygons.curves;
  if (curves.empty()) return {};
  const double weld = polygons.accuracy.least_weld();
  const Arrangement arrangement = arrangement_of(planar_edges(polygons, weld));
  // Curves that touch are within d of each other over a length of about sqrt(d radius).
  constexpr double touch_factor = 3;
  const double longest_touch = touch_factor * std::sqrt(weld * polygons.size) * polygons.grid.scale;
  std::vector<double> touches(curves.size());
  std::vector<int> windings(curves.back().contour + 1);
  const auto is_sound = [&](const Bundle& bundle) {
    const std::span<const Index> edges = arrangement.members_of(bundle);
    const Index first = arrangement.edges[edges.front()].curve,
                last = arrangement.edges[edges.back()].curve;
    if (edges.size() == 1) {
      int& known = windings[curves[first].contour];
      if (known == 0) known = bundle.left + bundle.right;
      return std::abs(known) == 1 && known == bundle.left + bundle.right;
    }
    touches[first] += distance(bundle.low, bundle.high);
    const bool are_lines = curves[first].bezier.degree == 1 && curves[last].bezier.degree == 1;
    return edges.size() == 2 && bundle.left == bundle.right && std::abs(bundle.left) <= 1 &&
           !are_lines && touches[first] <= longest_touch;
  };
  for (const Bundle& bundle : arrangement.bundles)
    if (!is_sound(bundle)) return {polygons.grid.position(bundle.low)};
  // A contour that does nothing but touch encloses nothing.
  for (const GridEdge& edge : arrangement.edges)
    if (windings[curves[edge.curve].contour] == 0) return {polygons.grid.position(edge.a)};
  return {.windings = std::move(windings)};
}

std::optional<Point> find_stray_winding(const Polygons& polygons, int inside, double thinnest) {
  const Arrangement arrangement =
      arrangement_of(planar_edges(polygons, polygons.accuracy.least_weld()));
  Sides is_stray;
  is_stray.reserve(arrangement.bundles.size());
  for (const Bundle& bundle : arrangement.bundles)
    is_stray.push_back(bundle.left != 0 && bundle.left != inside);
  const std::vector<Loop> strays =
      border_loops(arrangement, is_stray, thinnest * polygons.grid.scale);
  if (strays.empty()) return std::nullopt;
  return polygons.grid.position(strays[0][0].a);
}

}  // namespace conify::regions
