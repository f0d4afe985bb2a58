#include "regions/narrows.hpp"

#include <map>

#include "conify/passes.hpp"
#include "fit/targets.hpp"
#include "regions/polygons.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// In tolerances. A node that is this near to the place will do.
constexpr double near_enough = 2;

bool is_refitted(const Bezier& bezier, unsigned fitted_kind) {
  return !bezier.is_polynomial() || (bezier.degree == 3 && fitted_kind == kinds::quad);
}

bool is_refitted(const Contour& contour, unsigned fitted_kind) {
  return ranges::any_of(contour.segments, [&](const Segment& segment) {
    return std::holds_alternative<Arc>(segment.curve) ||
           is_refitted(to_bezier(segment.curve), fitted_kind);
  });
}

struct Narrows {
  double gap = infinity;
  std::array<double, 2> at{};  // the parameters of its two curves
};

Narrows narrows_between(const Polygons& polygons, const GridEdge& a, const GridEdge& b) {
  constexpr int rounds = 6;
  const Point origin = polygons.grid.position(a.a);
  const RationalCurve first(polygons.curves[a.curve].bezier, origin),
      second(polygons.curves[b.curve].bezier, origin);
  double s = (a.from + a.to) / 2, t = (b.from + b.to) / 2;
  for (int round = 0; round < rounds; ++round) {
    t = slide_toward(second, first.at(s).position, t, 1, b.from, b.to);
    s = slide_toward(first, second.at(t).position, s, 1, a.from, a.to);
  }
  return {distance(first.at(s).position, second.at(t).position), {s, t}};
}

// The ascending parameters, by curve.
std::vector<std::vector<double>> cuts_at_narrows(const Polygons& polygons, double tolerance,
                                                 unsigned fitted_kind) {
  const std::vector<SourceCurve>& curves = polygons.curves;
  std::map<std::array<Index, 2>, Narrows> nearest;
  for (const auto& [first, second] : polygons.close_edges) {
    const GridEdge &a = polygons.edges[std::min(first, second)],
                   &b = polygons.edges[std::max(first, second)];
    if (a.curve == b.curve || curves[a.curve].previous == b.curve ||
        curves[b.curve].previous == a.curve)
      continue;
    const Narrows found = narrows_between(polygons, a, b);
    if (Narrows& known = nearest[{a.curve, b.curve}]; found.gap < known.gap) known = found;
  }
  std::vector<std::vector<double>> cuts(curves.size());
  for (const auto& [pair, narrows] : nearest) {
    for (const std::size_t side : {0, 1}) {
      const Bezier& bezier = curves[pair[side]].bezier;
      std::vector<double>& own = cuts[pair[side]];
      const Point place = point_at(bezier, narrows.at[side]);
      const auto is_near = [&](double t) {
        return distance(point_at(bezier, t), place) <= near_enough * tolerance;
      };
      if (is_refitted(bezier, fitted_kind) && !is_near(0) && !is_near(1) &&
          ranges::none_of(own, is_near))
        own.insert(std::upper_bound(own.begin(), own.end(), narrows.at[side]), narrows.at[side]);
    }
  }
  return cuts;
}

using Replacements = std::map<const Segment*, std::vector<Segment>>;

void add_replacements(const Polygons& polygons, const std::vector<std::vector<double>>& cuts,
                      Replacements& replacements) {
  for (Index i = 0; i < cuts.size(); ++i)
    if (!cuts[i].empty()) replacements[polygons.curves[i].segment];
  for (Index i = 0; i < cuts.size(); ++i) {
    const SourceCurve& curve = polygons.curves[i];
    const auto replaced = replacements.find(curve.segment);
    if (replaced == replacements.end()) continue;
    Segment piece = *curve.segment;
    piece.continues = piece.continues || curve.part > 0;
    for (const Bezier& part : split_all(curve.bezier, cuts[i])) {
      piece.curve = to_curve(part);
      replaced->second.push_back(piece);
      piece.continues = piece.yields = false;
    }
  }
}

}  // namespace

void add_nodes_at_narrows(std::vector<Contour>& contours, double tolerance, unsigned fitted_kind) {
  if (fitted_kind == 0) return;
  Replacements replacements;
  for (const ContourList& batch : in_batches(contours, 2 * tolerance)) {
    if (ranges::none_of(batch,
                        [&](const Contour* contour) { return is_refitted(*contour, fitted_kind); }))
      continue;
    const Polygons polygons = polygons_of(batch, {2 * tolerance});
    add_replacements(polygons, cuts_at_narrows(polygons, tolerance, fitted_kind), replacements);
  }
  if (replacements.empty()) return;
  for (Contour& contour : contours) {
    std::vector<Segment> segments;
    for (const Segment& segment : contour.segments) {
      if (const auto replaced = replacements.find(&segment); replaced != replacements.end()) {
        segments.insert(segments.end(), replaced->second.begin(), replaced->second.end());
      } else {
        segments.push_back(segment);
      }
    }
    contour.segments.swap(segments);
  }
}

}  // namespace conify::regions
