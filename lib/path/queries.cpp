// Questions about a path: what it fills, and places on it.
#include "geometry/ellipse.hpp"
#include "geometry/nearest.hpp"
#include "geometry/winding.hpp"
#include "outline/contours.hpp"
#include "path/state.hpp"
#include "regions/contacts.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using regions::SourceCurve;

bool is_drawn(const SourceCurve& curve, const std::vector<Contour>& contours) {
  return curve.segment != nullptr || contours[curve.contour].closed;
}

std::vector<SourceCurve> drawn_sources(const std::vector<Contour>& contours) {
  std::vector<SourceCurve> curves = regions::source_curves(regions::listed(contours));
  std::erase_if(curves, [&](const SourceCurve& curve) { return !is_drawn(curve, contours); });
  return curves;
}

std::vector<Bezier> beziers_in(std::span<const SourceCurve> sources) {
  std::vector<Bezier> curves;
  curves.reserve(sources.size());
  for (const SourceCurve& source : sources) curves.push_back(source.bezier);
  return curves;
}

Path::Place place_at(const PathState& state, regions::Spot spot) {
  const std::size_t segment = spot.origin - 1;
  const double t = spot.t;
  const Curve curve = state.curve_at(segment);
  const auto* arc = std::get_if<Arc>(&curve);
  if (const auto ellipse = arc != nullptr ? centre_form(*arc) : std::nullopt) {
    const EllipseArc rest = part(*ellipse, t * ellipse->sweep, ellipse->sweep);
    const Point heading = unit(rest.v);
    return {t == 1 ? arc->to : rest.start, heading, cross(rest.u, heading) / length_squared(rest.v),
            segment, t};
  }
  const Bezier bezier = to_bezier(arc != nullptr ? Line{arc->from, arc->to} : curve);
  // The longer part has the more digits.
  const auto [before, after] = split(bezier, t);
  return {before.end(), unit(t <= 0.5 ? start_tangent(after) : end_tangent(before)),
          curvature(bezier, t), segment, t};
}

Path::Place place_on(const PathState& state, const SourceCurve& curve, double t) {
  return place_at(state, {curve.origin, curve.segment_parameter(t)});
}

[[noreturn]] void refuse_empty_path() {
  throw Error(Code::invalid_argument, "the path has no length, and so no place");
}

}  // namespace

CurveIndex::CurveIndex(const std::vector<Contour>& contours)
    : curves(regions::source_curves(regions::listed(contours))),
      tree(tree_along_paths(
          boxes_of(curves, [](const SourceCurve& curve) { return hull_of(curve.bezier); }))) {}

DrawnCurves::DrawnCurves(const std::vector<Contour>& contours)
    : sources(drawn_sources(contours)), curves(beziers_in(sources)), ruler(curves) {}

bool Path::contains(Point point) const {
  const CurveIndex& index = state_->index.of(contours());
  int winding = 0;
  index.tree.search(
      [&](std::size_t node) { return ray_meets(index.tree.nodes()[node].box, point); },
      [&](std::size_t curve) { winding += ray_crossings(index.curves[curve].bezier, point); });
  return is_finite(point) && regions::is_inside(winding, regions::winding_of(fill_rule()));
}

Box Path::bounds() const { return conify::bounds(contours()); }
double Path::area() const { return total_area(contours()); }
double Path::length() const { return state_->drawn.of(contours()).ruler.length(); }

Result<Path::Place> Path::at(double distance) const {
  return attempt([&] {
    const DrawnCurves& drawn = state_->drawn.of(contours());
    if (drawn.curves.empty()) refuse_empty_path();
    // A length that the caller has worked out may be a little more than the measured one.
    constexpr double slack = 1e-8;
    if (!(distance >= 0 && distance <= (1 + slack) * length()))
      require_between("the distance", distance, 0, length());
    const Station station = drawn.ruler.at(distance, true);
    return place_on(*state_, drawn.sources[station.curve], station.t);
  });
}

Result<Path::Place> Path::nearest(Point point) const {
  return attempt([&] {
    for (const double each : {point.x, point.y})
      require_between("a coordinate", each, -limits::coordinate, limits::coordinate);
    const CurveIndex& index = state_->index.of(contours());
    const SourceCurve* best = nullptr;
    double least = infinity, best_t = 0;
    // The nodes alone rule out most curves, and cost next to nothing.
    for (const bool is_exact : {false, true}) {
      const auto may_be_nearer = [&](std::size_t node) {
        return squared_gap(index.tree.nodes()[node].box, point) < least;
      };
      index.tree.search(may_be_nearer, [&](std::size_t i) {
        const SourceCurve& curve = index.curves[i];
        if (!is_drawn(curve, contours())) return;
        const double t = is_exact ? nearest_parameter(to_curve(curve.bezier), point) : 0;
        const double squared = length_squared(point_at(curve.bezier, t) - point);
        if (squared < least) std::tie(best, least, best_t) = std::tuple(&curve, squared, t);
      });
    }
    if (best == nullptr) refuse_empty_path();
    return place_on(*state_, *best, best_t);
  });
}

Result<std::vector<Path::Intersection>> Path::intersections(const Path& other,
                                                            Within tolerance) const {
  return attempt([&] {
    const double limit = tolerance_for(std::array{*this, other}, tolerance);
    std::vector<Intersection> found;
    for (const std::vector<regions::Contact>& contacts :
         regions::contacts_of(contours(), other.contours(), {}, limit))
      for (const regions::Contact& contact : contacts)
        found.push_back({place_at(*state_, contact.own), place_at(*other.state_, contact.other)});
    ranges::heap_sort(found, [](const Intersection& a, const Intersection& b) {
      return std::pair(a.own.segment, a.own.t) < std::pair(b.own.segment, b.own.t);
    });
    return found;
  });
}

}  // namespace CONIFY_NAMESPACE
