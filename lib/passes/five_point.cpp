#include "conify/passes.hpp"
#include "geometry/area.hpp"
#include "geometry/implicit_arcs.hpp"
#include "geometry/plane.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Five = std::array<Point, 5>;

std::optional<Five> five_nodes(const Contour& contour) {
  if (contour.segments.size() != 4 && contour.segments.size() != 5) return std::nullopt;
  Five nodes{contour.start};
  Box box = unite(Box{}, contour.start);
  for (std::size_t i = 0; i < contour.segments.size(); ++i) {
    if (!holds<Line>(contour.segments[i].curve)) return std::nullopt;
    if (i == 4) break;
    nodes[i + 1] = end_point(contour.segments[i].curve);
    box = unite(box, nodes[i + 1]);
  }
  // A last line back to the start adds no node.
  const bool returns = distance(end_point(contour), contour.start) <= 1e-9 * longer_side(box);
  return returns == (contour.segments.size() == 5) ? std::optional(nodes) : std::nullopt;
}

// From the first node, the way round that the nodes go.
std::vector<Contour> ellipse_through(const Implicit& conic, const Five& nodes) {
  const double enclosed = polygon_area(nodes, std::identity());
  const auto arc = whole_ellipse(conic, nodes[0], enclosed < 0 ? -1 : 1);
  if (!arc) return {};
  Contour contour{nodes[0], {}, true};
  for (const Conic& quarter : to_conics(*arc))
    contour.segments.push_back({quarter, !contour.segments.empty()});
  return {contour};
}

std::vector<Contour> branches_through(const Implicit& conic, const ConicForm& form,
                                      const Five& nodes, PassContext& context) {
  const Point axis = direction(radians(form.angle.value()));
  const auto side = [&](Point p) { return !form.centre || dot(p - *form.centre, axis) > 0; };
  std::vector<Contour> contours;
  for (const bool first : {true, false}) {
    std::vector<Point> branch;
    for (const Point p : nodes)
      if ((side(p) == side(nodes[0])) == first) branch.push_back(p);
    if (branch.size() == 1)
      context.warnings.emplace_back(
          "one node is alone on its branch of the hyperbola, so no arc is drawn there");
    if (branch.size() < 2) continue;
    const auto ends = std::minmax_element(branch.begin(), branch.end(), [&](Point p, Point q) {
      return cross(axis, p - nodes[0]) < cross(axis, q - nodes[0]);
    });
    auto arc =
        to_conic(conic, *std::min(ends.first, ends.second), *std::max(ends.first, ends.second));
    if (!arc) return {};
    if (form.kind == ConicClass::parabola && std::abs(arc->lambda - 1) < 1e-11) arc->lambda = 1;
    contours.push_back({arc->a, {{*arc}}});
  }
  return contours;
}

std::vector<Contour> conic_contours(const Five& nodes, PassContext& context) {
  const auto conic = conic_through(nodes);
  const ConicForm form = conic ? describe(*conic) : ConicForm{};
  if (form.kind == ConicClass::circle || form.kind == ConicClass::ellipse)
    return ellipse_through(*conic, nodes);
  return form.angle ? branches_through(*conic, form, nodes, context) : std::vector<Contour>{};
}

Outline run_five_point(Outline outline, PassContext& context) {
  std::vector<Contour> contours;
  for (Contour& contour : outline.contours) {
    const auto nodes = five_nodes(contour);
    const std::vector<Contour> made =
        nodes ? conic_contours(*nodes, context) : std::vector<Contour>{};
    if (nodes && made.empty())
      context.warnings.emplace_back(
          "a subpath is left unchanged: its conic is degenerate, as nodes repeat or three are on a "
          "line");
    if (made.empty()) contours.push_back(std::move(contour));
    contours.insert(contours.end(), made.begin(), made.end());
  }
  outline.contours = std::move(contours);
  return outline;
}

}  // namespace

Pass five_point_pass() {
  return {.name = "five-point",
          .help = "Turn each subpath of five nodes joined by lines into the conic through them.",
          .run = run_five_point};
}

}  // namespace CONIFY_NAMESPACE
