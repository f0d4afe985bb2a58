#include "fit/masters/master_fits.hpp"

#include <utility>

#include "conify/fit.hpp"
#include "fit/curve_fit.hpp"
#include "fit/masters/nodes.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

SegmentRows rows_of(std::span<const Outline> masters, std::size_t contour) {
  SegmentRows rows;
  rows.reserve(masters.size());
  for (const Outline& master : masters) rows.push_back(master.contours[contour].segments);
  return rows;
}

MasterPoints node_points(const SegmentRows& rows, std::size_t joint, const DeltaGrid* grid) {
  std::vector<Point> exact(rows.size());
  for (std::size_t m = 0; m < rows.size(); ++m)
    exact[m] = joint > 0 ? end_point(rows[m][joint - 1].curve) : start_point(rows[m][0].curve);
  return rounded_points(grid, std::move(exact));
}

// From the first node to the last, both included. Empty if the grid is too coarse.
std::vector<SharedPoint> fit_rows(const SegmentRows& rows, const DeltaGrid* grid,
                                  RunFitter& fitter) {
  MasterPoints from = node_points(rows, 0, grid);
  std::vector<SharedPoint> points{{true, from.stored}}, between;
  std::vector<std::vector<Bezier>> curves(rows.size());
  for (const Run& run : runs_between_nodes(rows)) {
    for (std::size_t m = 0; m < rows.size(); ++m) {
      curves[m].clear();
      for (std::size_t i = run.first; i < run.last; ++i)
        curves[m].push_back(to_bezier(rows[m][i].curve));
    }
    MasterPoints to = node_points(rows, run.last, grid);
    between.clear();
    if (!fitter.fit(curves, from, to, between)) return {};
    // In a font, a line that has no length in any master would only repeat a node.
    if (grid != nullptr && between.empty() && to.stored == from.stored) continue;
    std::move(between.begin(), between.end(), std::back_inserter(points));
    points.push_back({true, to.stored});
    from = std::move(to);
  }
  return points;
}

std::vector<Segment> segments_through(const std::vector<SharedPoint>& points, std::size_t master) {
  std::vector<Segment> segments;
  Point pen = points[0].stored[master];
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point p = points[i].stored[master];
    if (!points[i].on_curve) {
      const Point next = points[i + 1].stored[master];
      segments.push_back({Quad{pen, p, points[i + 1].on_curve ? next : midpoint(p, next)}});
    } else if (points[i - 1].on_curve) {
      segments.push_back({Line{pen, p}});
    }
    pen = end_point(segments.back().curve);
  }
  return segments;
}

// Masters of cubics are halved until one cubic does for each.
class CubicFitter {
 public:
  explicit CubicFitter(std::span<const double> limits)
      : limits_(limits), errors_(limits.size()), rows_(limits.size()) {}

  void add(const std::vector<Bezier>& masters, int depth) {
    std::vector<Curve> fitted;
    std::vector<double> errors;
    while (fitted.size() == errors.size() && errors.size() < masters.size())
      errors.push_back(fit_curve(to_curve(masters[errors.size()]), Degree::cubic,
                                 limits_[errors.size()], fitted));
    if (fitted.size() == errors.size()) return accept(fitted, errors);
    constexpr int deepest_halving = 40;
    if (depth == deepest_halving)
      throw Error(Code::tolerance_not_met,
                  "the tolerance cannot be met in all masters at once; use a larger tolerance");
    for (const std::size_t side : {0, 1}) {
      std::vector<Bezier> parts;
      parts.reserve(masters.size());
      for (const Bezier& master : masters) parts.push_back(halves(master)[side]);
      add(parts, depth + 1);
    }
  }

  std::vector<Segment> take(std::size_t master) { return std::exchange(rows_[master], {}); }
  const std::vector<double>& errors() const { return errors_; }

 private:
  void accept(const std::vector<Curve>& fitted, const std::vector<double>& errors) {
    const bool one_kind = ranges::all_of(
        fitted, [&](const Curve& each) { return each.index() == fitted[0].index(); });
    for (std::size_t m = 0; m < fitted.size(); ++m) {
      rows_[m].push_back({one_kind ? fitted[m] : to_cubics(fitted[m], 1).value().front()});
      errors_[m] = std::max(errors_[m], errors[m]);
    }
  }

  std::span<const double> limits_;
  std::vector<double> errors_;
  SegmentRows rows_;
};

}  // namespace

std::vector<double> fit_quads_to_masters(std::span<Outline> masters,
                                         std::span<const double> limits) {
  RunFitter fitter(limits, nullptr);
  for (std::size_t c = 0; c < masters[0].contours.size(); ++c) {
    if (masters[0].contours[c].segments.empty()) continue;
    const std::vector<SharedPoint> points = fit_rows(rows_of(masters, c), nullptr, fitter);
    for (std::size_t m = 0; m < masters.size(); ++m)
      masters[m].contours[c].segments = segments_through(points, m);
  }
  return fitter.errors();
}

std::vector<double> fit_cubics_to_masters(std::span<Outline> masters,
                                          std::span<const double> limits) {
  CubicFitter fitter(limits);
  std::vector<Bezier> curves(masters.size());
  for (std::size_t c = 0; c < masters[0].contours.size(); ++c) {
    for (std::size_t i = 0; i < masters[0].contours[c].segments.size(); ++i) {
      for (std::size_t m = 0; m < masters.size(); ++m)
        curves[m] = to_bezier(masters[m].contours[c].segments[i].curve);
      fitter.add(curves, 0);
    }
    for (std::size_t m = 0; m < masters.size(); ++m)
      masters[m].contours[c].segments = fitter.take(m);
  }
  return fitter.errors();
}

std::optional<RoundedMasters> fit_on_delta_grid(std::span<const Outline> masters,
                                                std::span<const double> limits,
                                                const DeltaGrid& grid) {
  RunFitter fitter(limits, &grid);
  RoundedMasters fitted;
  for (std::size_t c = 0; c < masters[0].contours.size(); ++c) {
    SegmentRows rows = rows_of(masters, c);
    if (rows[0].empty()) continue;
    const auto closing = [&](const Outline& master) {
      return Line{end_point(master.contours[c]), master.contours[c].start};
    };
    if (ranges::any_of(masters, [&](const Outline& m) { return closing(m).a != closing(m).b; }))
      for (std::size_t m = 0; m < masters.size(); ++m) rows[m].push_back({closing(masters[m])});
    start_at_a_node(rows);
    std::vector<SharedPoint> points = fit_rows(rows, &grid, fitter);
    if (points.empty()) return std::nullopt;
    points.pop_back();
    if (!points.empty()) fitted.contours.push_back(std::move(points));
  }
  fitted.errors = fitter.errors();
  return fitted;
}

}  // namespace CONIFY_NAMESPACE
