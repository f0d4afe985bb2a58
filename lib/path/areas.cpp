// The operations whose results are regions: booleans, strokes and offsets.
#include "outline/contours.hpp"
#include "outline/origins.hpp"
#include "outline/paint.hpp"
#include "outline/tolerance.hpp"
#include "path/arcs.hpp"
#include "regions/strokes.hpp"
#include "support/limits.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Of the tolerance, for spelling conics as arcs. That is exact unless an end has been pulled.
constexpr double arcs_share = 0.02;

double region_share(double tolerance) { return (1 - arcs_share) * tolerance; }

Path with_arcs(std::vector<Contour> contours, std::span<const Path> operands, double tolerance) {
  restore_arcs(contours, OriginTable(operands), ArcsFrom::other_kinds, arcs_share * tolerance);
  return PathState::result(std::move(contours), FillRule::nonzero, operands);
}

regions::Blend blend_of(Path::Operation operation) {
  if (operation == Path::Operation::intersect) return regions::Blend::all;
  return operation == Path::Operation::exclude ? regions::Blend::odd : regions::Blend::top;
}

// A small path, such as a dot, takes its measure from the pen.
double tolerance_with_pen(const Path& path, Path::Within given, double width) {
  const double own = tolerance_for({&path, 1}, given),
               of_pen = resolve({}, default_drawing_percent, width);
  if (given || width == 0) return own;
  return longer_side(path.bounds()) > 0 ? std::max(own, of_pen) : of_pen;
}

}  // namespace

Result<Path> Path::combine(Operation operation, std::span<const Path> operands, Within tolerance) {
  return attempt([&] {
    const double limit = tolerance_for(operands, tolerance);
    const OriginTable table(operands);
    std::vector<regions::Operand> layers;
    layers.reserve(operands.size());
    for (std::size_t i = 0; i < operands.size(); ++i) {
      layers.push_back({{operands[i].contours()},
                        i == 0 || operation != Operation::subtract,
                        regions::winding_of(operands[i].fill_rule())});
      for (Contour& contour : layers.back().region.contours) {
        contour.closing_origin += table.base_of(i);
        for (Segment& segment : contour.segments) segment.origin += table.base_of(i);
      }
    }
    return with_arcs(regions::combined(std::move(layers), region_share(limit), blend_of(operation),
                                       regions::Nodes::all)
                         .contours,
                     operands, limit);
  });
}

Result<Path> Path::unite(const Path& other, Within tolerance) const {
  return combine(Operation::unite, std::array{*this, other}, tolerance);
}

Result<Path> Path::subtract(const Path& other, Within tolerance) const {
  return combine(Operation::subtract, std::array{*this, other}, tolerance);
}

Result<Path> Path::intersect(const Path& other, Within tolerance) const {
  return combine(Operation::intersect, std::array{*this, other}, tolerance);
}

Result<Path> Path::exclude(const Path& other, Within tolerance) const {
  return combine(Operation::exclude, std::array{*this, other}, tolerance);
}

Result<Path> Path::stroke(const Stroke& stroke, Within tolerance) const {
  return attempt([&] {
    const double width = stroke.width.value_or(1);
    require_between("the width", width, 0, limits::coordinate);
    Outline checked;
    take_paint({.stroke = stroke}, checked);
    const double limit = tolerance_with_pen(*this, tolerance, width);
    std::vector<Contour> border =
        regions::stroke_region(contours(), stroke, region_share(limit)).contours;
    take_nearest_origins(contours(), border);
    return with_arcs(std::move(border), {this, 1}, std::min(limit, width));
  });
}

Result<Path> Path::offset(const Offset& by, Within tolerance) const {
  return attempt([&] {
    require_between("the distance", by.distance, -limits::coordinate, limits::coordinate);
    require_between("the mitre limit", by.miter_limit, 1, limits::coordinate);
    const double limit = tolerance_with_pen(*this, tolerance, std::abs(by.distance));
    const regions::Pen pen{by.distance, by.join, by.miter_limit};
    std::vector<Contour> loops, result;
    for (const Contour& contour : contours()) {
      if (contour.closed || end_point(contour) == contour.start) {
        loops.push_back(contour);
        continue;
      }
      std::vector<Contour> curves = regions::parallel_curves(contour, pen, region_share(limit));
      take_nearest_origins({&contour, 1}, curves);
      ranges::heap_sort(curves, [](const Contour& a, const Contour& b) {
        return std::tie(a.segments[0].origin, a.start.x, a.start.y) <
               std::tie(b.segments[0].origin, b.start.x, b.start.y);
      });
      std::move(curves.begin(), curves.end(), std::back_inserter(result));
    }
    std::vector<Contour> border =
        pen.radius == 0
            ? regions::fill_region(loops, fill_rule(), region_share(limit)).contours
            : regions::offset_region(loops, fill_rule(), pen, region_share(limit)).contours;
    if (total_area(border) < 0) turn_round(border);
    take_nearest_origins(loops, border);
    result.insert(result.begin(), border.begin(), border.end());
    return with_arcs(std::move(result), {this, 1}, limit);
  });
}

}  // namespace CONIFY_NAMESPACE
