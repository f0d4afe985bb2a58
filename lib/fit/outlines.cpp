#include "fit/outlines.hpp"

#include <utility>

#include "fit/repeated_arcs.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_unusual(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment.curve);
  return segment.continues || (arc != nullptr && arc->from == arc->to);
}

}  // namespace

double fit_outline(Outline& outline, Degree degree, double limit) {
  if (!any_curve(outline, [&](const Curve& curve) { return !is_fitted(curve, degree); })) return 0;
  // Any other arc is fitted as it is, which is quicker than joining its conics again.
  if (any_segment(outline, is_unusual)) arcs_to_conics(outline);
  double error = 0;
  std::vector<Curve> fitted;
  ArcFitter arcs(degree, limit);
  for (Contour& contour : outline.contours) {
    const std::vector<Segment> segments = std::exchange(contour.segments, {});
    contour.segments.reserve(3 * segments.size());
    for (std::size_t i = 0; i < segments.size();) {
      fitted.clear();
      const std::uint32_t origin = segments[i].origin;
      if (holds<Conic>(segments[i].curve)) {
        const std::vector<Conic> run = conic_run(segments, i);
        error = std::max(error, fit_conics(run, degree, limit, fitted));
        i += run.size();
      } else if (const auto* arc = std::get_if<Arc>(&segments[i].curve)) {
        error = std::max(error, arcs.fit(*arc, fitted));
        ++i;
      } else {
        error = std::max(error, fit_curve(segments[i++].curve, degree, limit, fitted));
      }
      for (const Curve& curve : fitted)
        contour.segments.push_back(
            {.curve = curve, .origin = segments[i - 1].origin == origin ? origin : 0});
    }
  }
  return error;
}

bool is_fitted(std::span<const Contour> contours, const LastFit& fit) {
  const Degree degree = fit.leaves_cubics ? Degree::cubic : Degree::quadratic;
  return ranges::all_of(contours, [&](const Contour& contour) {
    return ranges::all_of(contour.segments,
                          [&](const Segment& s) { return is_fitted(s.curve, degree); });
  });
}

}  // namespace CONIFY_NAMESPACE
