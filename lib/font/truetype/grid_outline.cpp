#include "font/truetype/grid_outline.hpp"

#include "fit/grid.hpp"
#include "fit/masters/master_fits.hpp"
#include "fit/simplify/simplify.hpp"
#include "fit/simplify/slivers.hpp"
#include "font/sfnt/bytes.hpp"
#include "font/sfnt/glyf.hpp"
#include "geometry/area.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/tolerance.hpp"
#include "outline/validation.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int largest_number = 32767;
constexpr double float_noise = 1e-3;  // in font units

[[noreturn]] void too_large(std::string_view what) {
  throw Error(Code::past_limit, "it is too large for TrueType's tables, which hold at most 32767 " +
                                    std::string(what));
}

struct Snapped {
  Point node;                    // where the segment starts
  std::optional<Point> control;  // of a quadratic that has an implied joint, and so stays one
  bool is_merged = false;        // with the node before or after it
  bool starts_nothing = false;   // with the one after it
};

// A joint that the input implies stays implied: it follows its two control points.
std::vector<Snapped> snap_nodes(const std::vector<Segment>& segments) {
  std::vector<Snapped> snapped(segments.size());
  for (std::size_t i = 0, before = segments.size() - 1; i < segments.size(); before = i++) {
    snapped[i].node = on_grid(start_point(segments[i].curve));
    if (!is_implied(segments[before].curve, segments[i].curve, float_noise)) continue;
    const Point first = on_grid(std::get<Quad>(segments[before].curve).b),
                second = on_grid(std::get<Quad>(segments[i].curve).b);
    snapped[before].control = first;
    snapped[i].control = second;
    snapped[i].node = midpoint(first, second);
  }
  return snapped;
}

// The farthest that the curve may be from the point.
double reach_from(Point p, const Bezier& curve) {
  double reach = 0;
  for (const Point each : curve.points()) reach = std::max(reach, distance(p, each));
  return reach;
}

// An edge under a unit long may point any way once it is rounded, and make a loop. So both its ends
// go to one point of the grid, where that is near enough. Returns whether any have.
bool merge_short_edges(const std::vector<Segment>& segments, double limit,
                       std::vector<Snapped>& snapped) {
  bool has_merged = false;
  for (std::size_t i = 0; i < segments.size() && segments.size() > 3; ++i) {
    Snapped &from = snapped[i], &to = snapped[(i + 1) % segments.size()];
    if (from.control || from.is_merged || to.is_merged || magnitude(to.node - from.node) > 1)
      continue;
    const Bezier edge = to_bezier(segments[i].curve);
    const Point one = on_grid(midpoint(edge.start(), edge.end()));
    if (polygon_length(edge) >= 1 || reach_from(one, edge) > limit) continue;
    from.node = to.node = one;
    from.starts_nothing = from.is_merged = to.is_merged = has_merged = true;
  }
  return has_merged;
}

// Returns the error, or nothing.
std::optional<double> fit_between(const std::vector<Snapped>& snapped,
                                  const std::vector<Segment>& segments, double limit,
                                  std::vector<Curve>& out) {
  out.clear();
  double worst = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const Bezier curve = to_bezier(segments[i].curve);
    const Line ends{snapped[i].node, snapped[(i + 1) % segments.size()].node};
    std::optional<double> error =
        std::max(distance(ends.a, curve.start()), distance(ends.b, curve.end()));
    if (snapped[i].starts_nothing) {
      error = reach_from(ends.a, curve);
    } else if (curve.degree == 1) {
      out.emplace_back(ends);
    } else if (const auto& control = snapped[i].control) {
      out.emplace_back(Quad{ends.a, *control, ends.b});
      error = std::max(*error, (*error + distance(*control, curve.p[1])) / 2);
    } else {
      error = fit_on_grid(curve, ends, limit, out);
    }
    if (!error || *error > limit) return std::nullopt;
    worst = std::max(worst, *error);
  }
  return worst;
}

std::optional<double> fit_contour(const std::vector<Segment>& segments, double limit,
                                  std::vector<Curve>& out) {
  std::vector<Snapped> snapped = snap_nodes(segments);
  const bool has_merged = merge_short_edges(segments, limit, snapped);
  const auto error = fit_between(snapped, segments, limit, out);
  // A node that has moved further may take the next curve out of the limit.
  return error || !has_merged ? error : fit_between(snap_nodes(segments), segments, limit, out);
}

void yield_off_grid(Contour& contour) {
  // Of 0.3 degrees; and the cosine of 2, above which a kink is more than the source's rounding.
  constexpr double level_sine = 0.005, smooth_cosine = 0.9994;
  std::vector<Segment>& all = contour.segments;
  for (std::size_t i = 0, before = all.size() - 1; i < all.size(); before = i++) {
    const Point node = start_point(all[i].curve);
    if (holds<Line>(all[before].curve) || holds<Line>(all[i].curve) || node == on_grid(node) ||
        node != end_point(all[before].curve))
      continue;
    const Point in = unit(end_tangent(all[before].curve)), out = unit(start_tangent(all[i].curve));
    if (dot(in, out) > smooth_cosine && std::min(std::abs(out.x), std::abs(out.y)) > level_sine)
      all[i].yields = true;
  }
}

GridPoint grid_point(Point p, bool on_curve) {
  return {static_cast<int>(p.x), -static_cast<int>(p.y), on_curve};
}

std::vector<GridPoint> points_of(const std::vector<Curve>& curves) {
  std::vector<GridPoint> points;
  points.reserve(2 * curves.size());
  const Curve* before = &curves.back();
  for (const Curve& curve : curves) {
    const Quad* quad = std::get_if<Quad>(&curve);
    const Point node = start_point(curve);
    // A line that rounding has shrunk to nothing would repeat the next node.
    if (!is_implied(*before, curve) && (quad != nullptr || node != end_point(curve)))
      points.push_back(grid_point(node, true));
    if (quad != nullptr) points.push_back(grid_point(quad->b, false));
    before = &curve;
  }
  return points;
}

// Returns the axis's flag bits, as they are for x.
unsigned put_step(std::string& out, int step) {
  using point_flag::one_byte;
  using point_flag::same_or_positive;
  if (step == 0) return same_or_positive;
  if (std::abs(step) > largest_number) too_large("units between two points");
  if (std::abs(step) > 255) {
    put(out, 2, step);
    return 0;
  }
  put(out, 1, std::abs(step));
  return one_byte | (step > 0 ? same_or_positive : 0);
}

void put_flags(std::string& out, std::string_view flags) {
  while (!flags.empty()) {
    const std::size_t run =
        std::min({flags.find_first_not_of(flags[0]), flags.size(), std::size_t{256}});
    put(out, 1, flags[0] | (run > 1 ? point_flag::repeat : 0));
    if (run > 1) put(out, 1, run - 1);
    flags.remove_prefix(run);
  }
}

std::size_t count_points(const GridOutline& outline) {
  std::size_t count = 0;
  for (const auto& contour : outline.contours) count += contour.size();
  return count;
}

}  // namespace

void require_grid_range(const Outline& outline) {
  if (magnitude(outline) > largest_number) too_large("units in a coordinate");
}

std::optional<GridOutline> fit_to_grid(Outline outline) {
  arcs_to_conics(outline);
  require_grid_range(outline);
  // This comes before rounding, which needs most of a unit.
  const double left = outline.tolerance - outline.error, spare = std::min(left / 4, left - 0.85);
  if (spare > 0.01) outline.error += simplify::absorb_slivers(outline, Degree::cubic, spare);
  GridOutline result;
  double enclosed = 0;
  std::vector<Curve> curves;
  for (Contour& contour : outline.contours) {
    contour.closed = true;
    if (contour.segments.empty()) continue;
    const auto error =
        fit_contour(drawn_segments(contour), outline.tolerance - outline.error, curves);
    if (!error) return std::nullopt;
    result.error = std::max(result.error, *error);
    result.curves += std::count_if(curves.begin(), curves.end(), holds<Quad>);
    for (const Curve& curve : curves) enclosed += area_from({}, curve);
    std::vector<GridPoint> points = points_of(curves);
    if (!points.empty()) result.contours.push_back(std::move(points));
  }
  result.error += outline.error;
  result.is_clockwise = enclosed >= 0;
  return result;
}

std::optional<GridOutline> fit_to_grid_smoothly(Outline outline) {
  arcs_to_conics(outline);
  require_grid_range(outline);
  for (Contour& contour : outline.contours) yield_off_grid(contour);
  const auto fitted = fit_on_delta_grid(
      {&outline, 1}, std::array{outline.tolerance - outline.error}, DeltaGrid{{{}}});
  if (!fitted) return std::nullopt;
  GridOutline result{.contours = {},
                     .error = outline.error + fitted->errors[0],
                     .is_clockwise = total_area(outline.contours) >= 0};
  for (const std::vector<SharedPoint>& contour : fitted->contours) {
    std::vector<GridPoint>& points = result.contours.emplace_back();
    for (const auto& [on_curve, stored] : contour) {
      points.push_back(grid_point(stored[0], on_curve));
      result.curves += on_curve ? 0 : 1;
    }
  }
  return result;
}

// Nodes are dropped before rounding, which keeps its share.
std::optional<GridOutline> fit_to_grid_simplified(const Outline& outline) {
  const double limit = outline.tolerance - outline.error - least_grid_tolerance;
  if (!(limit > 0.05 * outline.tolerance)) return std::nullopt;
  Outline fewer = outline;
  fewer.error += simplify::simplify_outline(fewer, Degree::quadratic, limit);
  auto rounded = fit_to_grid(std::move(fewer));
  const auto plain = fit_to_grid(outline);
  return rounded && plain && count_points(*rounded) < count_points(*plain) ? rounded : std::nullopt;
}

// All turn or none does, so that counters stay counters.
void turn_clockwise(GridOutline& outline) {
  if (outline.is_clockwise) return;
  for (std::vector<GridPoint>& points : outline.contours)
    std::reverse(points.begin() + 1, points.end());
  outline.is_clockwise = true;
}

Box bounds(const GridOutline& outline) {
  Box box;
  for (const std::vector<GridPoint>& points : outline.contours)
    for (const GridPoint& p : points) box = unite(box, Point{1.0 * p.x, 1.0 * p.y});
  return box;
}

std::string glyph_header(int contours, const Box& box) {
  std::string out;
  put(out, 2, contours);
  if (is_empty(box)) return out.append(glyph_header_size - out.size(), '\0');
  for (const Point corner : {on_grid(box.min), on_grid(box.max)}) {
    if (!(magnitude(corner) <= largest_number)) too_large("units in a coordinate");
    put(out, 2, corner.x);
    put(out, 2, corner.y);
  }
  return out;
}

std::string glyph_record(const GridOutline& outline, bool overlaps, std::string_view instructions) {
  if (outline.contours.empty()) return {};
  std::string out = glyph_header(static_cast<int>(outline.contours.size()), bounds(outline));
  std::string flags, xs, ys;
  GridPoint last{0, 0, true};
  for (const std::vector<GridPoint>& points : outline.contours) {
    for (const GridPoint& p : points) {
      put(flags, 1,
          (p.on_curve ? point_flag::on_curve : 0) | put_step(xs, p.x - last.x) |
              put_step(ys, p.y - last.y) << 1);
      last = p;
    }
    if (flags.size() > largest_number) too_large("points in a glyph");
    put(out, 2, flags.size() - 1);
  }
  put(out, 2, instructions.size());
  out += instructions;
  if (overlaps && !flags.empty()) flags[0] = static_cast<char>(flags[0] | point_flag::overlap);
  put_flags(out, flags);
  return out + xs + ys;
}

}  // namespace CONIFY_NAMESPACE
