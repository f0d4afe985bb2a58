#include "fit/outlines.hpp"

#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "outline/masters.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

double fit_outline(Outline& outline, Degree degree, double limit) {
  if (!any_curve(outline, [&](const Curve& curve) { return !is_fitted(curve, degree); })) return 0;
  arcs_to_conics(outline);
  double error = 0;
  std::vector<Curve> fitted;
  for (Contour& contour : outline.contours) {
    const std::vector<Segment>& segments = contour.segments;
    fitted.clear();
    fitted.reserve(3 * segments.size());
    for (std::size_t i = 0; i < segments.size();) {
      if (holds<Conic>(segments[i].curve)) {
        const std::vector<Conic> run = conic_run(segments, i);
        error = std::max(error, fit_conics(run, degree, limit, fitted));
        i += run.size();
      } else {
        error = std::max(error, fit_curve(segments[i++].curve, degree, limit, fitted));
      }
    }
    contour.segments.clear();
    contour.segments.reserve(fitted.size());
    for (const Curve& curve : fitted) contour.segments.push_back({curve});
  }
  return error;
}

std::vector<double> fit_masters(std::span<Outline> masters, std::span<const double> limits) {
  for (Outline& master : masters) arcs_to_conics(master);
  require_matching(masters);
  std::vector<MasterFit> fits(masters.size());
  for (std::size_t m = 0; m < masters.size(); ++m) fits[m].limit = limits[m];
  for (std::size_t c = 0; !masters.empty() && c < masters[0].contours.size(); ++c) {
    for (std::size_t i = 0; i < masters[0].contours[c].segments.size(); ++i) {
      std::vector<Bezier> curves;
      for (const Outline& master : masters)
        curves.push_back(to_bezier(master.contours[c].segments[i].curve));
      const bool are_fitted = ranges::all_of(curves, [&](const Bezier& curve) {
        return curve.degree == curves[0].degree && curve.degree <= 2 && curve.is_polynomial();
      });
      if (!are_fitted) fit_quads_alike(curves, fits);
      for (std::size_t m = 0; are_fitted && m < masters.size(); ++m)
        fits[m].curves.push_back(to_curve(curves[m]));
    }
    for (std::size_t m = 0; m < masters.size(); ++m) {
      masters[m].contours[c].segments.clear();
      for (const Curve& curve : fits[m].curves) masters[m].contours[c].segments.push_back({curve});
      fits[m].curves.clear();
    }
  }
  std::vector<double> errors(fits.size());
  for (std::size_t m = 0; m < fits.size(); ++m) errors[m] = fits[m].error;
  return errors;
}

}  // namespace CONIFY_NAMESPACE
