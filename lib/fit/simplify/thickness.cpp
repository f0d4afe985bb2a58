#include "fit/simplify/thickness.hpp"

#include <numeric>

#include "outline/contours.hpp"

namespace conify::simplify {
namespace {

// What is thinner than this share of the limit covers nothing that a viewer could show.
constexpr double least_thickness = 1e-3;
// Each side may move by this share of the thickness, which leaves at least half of it.
constexpr double share_of_thickness = 0.25;

struct Extent {
  double area = 0, length = 0;
  Box box{};
};

// Each curve counts as two parabolic arcs, whose area is 4/3 of the triangle with their middle.
// That gives its length and box too, and is far quicker than area() on weighted cubics.
Extent extent_of(const Contour& contour) {
  Extent extent{.box = unite(Box{}, contour.start)};
  const auto add = [&](Point from, Point middle, Point to) {
    extent.area += cross(from - contour.start, to - contour.start) / 2 +
                   2.0 / 3 * cross(middle - from, to - from);
    extent.length += distance(from, to);
    extent.box = unite(extent.box, to);
  };
  for (const Segment& segment : contour.segments) {
    for_each_bezier(segment.curve, [&](const Bezier& b) {
      if (b.degree == 1) return add(b.start(), b.start(), b.end());
      const Point middle = point_at(b, 0.5);
      add(b.start(), point_at(b, 0.25), middle);
      add(middle, point_at(b, 0.75), b.end());
    });
  }
  extent.area = std::abs(extent.area);
  return extent;
}

// A line with noise encloses a little area with its closing line, but is no thin shape. It keeps
// close to that line, and crosses it again and again.
bool is_noisy_line(const Contour& contour, double limit) {
  constexpr int fewest_crossings = 4;
  const Point along = unit(end_point(contour) - contour.start);
  int crossings = 0;
  double side = 0;
  for (const Segment& segment : contour.segments) {
    const double height = cross(along, end_point(segment.curve) - contour.start);
    if (!holds<Line>(segment.curve) || std::abs(height) > limit / 2) return false;
    crossings += height * side < 0 ? 1 : 0;
    if (height != 0) side = height;
  }
  return crossings >= fewest_crossings;
}

}  // namespace

std::vector<double> contour_limits(const std::vector<Contour>& contours,
                                   const VisibleDetail& detail, double limit) {
  std::vector<double> limits(contours.size(), limit);
  const auto bound = [&](std::size_t i, double thickness) {
    if (thickness > least_thickness * limit)
      limits[i] = std::min(limits[i], share_of_thickness * thickness);
  };
  std::vector<Extent> extents;
  extents.reserve(contours.size());
  for (std::size_t i = 0; i < contours.size(); ++i) {
    const Extent& extent = extents.emplace_back(extent_of(contours[i]));
    // A stroke gives a dot its caps, however short it is.
    if (extent.length > 0) bound(i, std::max(extent.length, 2 * least_thickness * limit));
    if (extent.length > 0 && !detail.stroked && !is_noisy_line(contours[i], limit))
      bound(i, 2 * extent.area / extent.length);
  }
  if (detail.stroked || contours.size() < 2) return limits;

  // The two sides of a thin ring have nearly the same box, and so are neighbours in this order.
  std::vector<std::size_t> order(contours.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](std::size_t i) {
    return dot(extents[i].box.min + extents[i].box.max, {1, std::numbers::phi});
  };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return key(a) < key(b); });
  constexpr std::size_t neighbours = 4;
  for (std::size_t k = 0; k < order.size(); ++k) {
    for (std::size_t n = k + 1; n < std::min(order.size(), k + 1 + neighbours); ++n) {
      const Extent &a = extents[order[k]], &b = extents[order[n]];
      if (std::max(magnitude(a.box.min - b.box.min), magnitude(a.box.max - b.box.max)) >
          limit / share_of_thickness)
        continue;
      const double thickness = 2 * std::abs(a.area - b.area) / (a.length + b.length);
      bound(order[k], thickness);
      bound(order[n], thickness);
    }
  }
  return limits;
}

}  // namespace conify::simplify
