#include "path/arcs.hpp"

#include "geometry/ellipse.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Near a half or a full turn, an arc's centre moves with the root of an error in its numbers. In a
// browser's single precision that would show, so such an arc is made of two.
constexpr double unsteady_within = radians(10);
// A thinner ellipse is nearly a parabola, and its radii say little about it.
constexpr double thinnest_arc = 0.01;

Arc on_ellipse_of(const Arc& source, const Arc& part) {
  Arc arc = source;
  arc.radii = {std::abs(arc.radii.x), std::abs(arc.radii.y)};
  // Radii that are just right keep their bits.
  if (const Point grown = radii_that_span(arc); grown.x > (1 + 1e-12) * arc.radii.x)
    arc.radii = grown;
  return {part.from, part.to, arc.radii, arc.rotation, part.large, part.sweep};
}

std::optional<Arc> arc_over(std::span<const Segment> run, const Arc* source, bool needs_source,
                            double limit) {
  std::vector<Conic> conics;
  conics.reserve(run.size());
  for (const Segment& segment : run) conics.push_back(std::get<Conic>(segment.curve));
  const std::optional<JoinedArc> joined = join_as_arc(conics, limit / 2);
  if (!joined ||
      (run.size() > 1 && std::abs(std::remainder(joined->arc.sweep, pi)) < unsteady_within &&
       joined->arc.sweep > pi / 2))
    return std::nullopt;
  const auto holds_for = [&](const Arc& arc) { return separation(joined->arc, arc) <= limit / 2; };
  const Arc own = endpoint_form(joined->arc);
  if (source != nullptr && holds_for(on_ellipse_of(*source, own)))
    return on_ellipse_of(*source, own);
  const double smaller = std::min(own.radii.x, own.radii.y), larger = magnitude(own.radii);
  if (needs_source || !(smaller > thinnest_arc * larger)) return std::nullopt;
  // The radius of a cap or a join is a short number, but for the last bits.
  const double digits = std::pow(10.0, 11 - std::floor(std::log10(larger)));
  const double radius = std::round(larger * digits) / digits;
  const Arc round{own.from, own.to, {radius, radius}, 0, own.large, own.sweep};
  for (const Arc& arc : {round, own})
    if (holds_for(arc)) return arc;
  return std::nullopt;
}

void add_arcs(std::span<const Segment> run, const Arc* source, bool needs_source, double limit,
              std::vector<Segment>& out) {
  if (const std::optional<Arc> arc = arc_over(run, source, needs_source, limit))
    return out.push_back({.curve = *arc, .origin = run[0].origin});
  if (run.size() == 1) return out.push_back(run[0]);
  add_arcs(run.first(run.size() / 2), source, needs_source, limit, out);
  add_arcs(run.subspan(run.size() / 2), source, needs_source, limit, out);
}

}  // namespace

void restore_arcs(std::vector<Contour>& contours, const OriginTable& table, ArcsFrom which,
                  double limit) {
  const auto is_conic = [](const Segment& segment) { return holds<Conic>(segment.curve); };
  for (Contour& contour : contours) {
    if (ranges::none_of(contour.segments, is_conic)) continue;
    const std::vector<Segment> old = std::exchange(contour.segments, {});
    const auto goes_on = [&](std::size_t a, std::size_t b) {
      return is_conic(old[a]) && is_conic(old[b]) && old[a].origin == old[b].origin;
    };
    for (const Run found : runs(old.size(), false, goes_on)) {
      const std::span<const Segment> run = std::span(old).subspan(found.first, found.size());
      const Curve source = table.curve_of(run[0].origin);
      if (is_conic(run[0]) && (which == ArcsFrom::all || !holds<Conic>(source))) {
        add_arcs(run, std::get_if<Arc>(&source), which == ArcsFrom::own_ellipse, limit,
                 contour.segments);
      } else {
        contour.segments.insert(contour.segments.end(), run.begin(), run.end());
      }
    }
  }
}

Curve part_between(const Curve& curve, double from, double to) {
  if (from == 0 && to == 1) return curve;
  const auto* arc = std::get_if<Arc>(&curve);
  if (arc == nullptr) return to_curve(part_between(to_bezier(curve), from, to));
  const std::optional<EllipseArc> ellipse = centre_form(*arc);
  if (!ellipse) return part_between(Curve(Line{arc->from, arc->to}), from, to);
  return on_ellipse_of(*arc,
                       endpoint_form(part(*ellipse, from * ellipse->sweep, to * ellipse->sweep)));
}

}  // namespace CONIFY_NAMESPACE
