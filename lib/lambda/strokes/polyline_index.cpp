#include "lambda/strokes/polyline_index.hpp"

#include "outline/joints.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// What the line from a to b adds to the winding number of p.
int winding_step(Point a, Point b, Point p) {
  if ((a.y <= p.y) == (b.y <= p.y) || (cross(b - a, p - a) > 0) != (b.y > a.y)) return 0;
  return b.y > a.y ? 1 : -1;
}

}  // namespace

PolylineIndex::PolylineIndex(const std::vector<EdgePolyline>& polylines)
    : polylines_(polylines),
      by_place_(boxes_of(polylines, &EdgePolyline::box)),
      budget_(limits::stroke_neighbours * steps_for_a_pair *
              std::uint64_t{std::max(polylines.size(), limits::stroke_pieces)}) {}

void PolylineIndex::find_ranges() {
  const std::vector<BoxTree::Node>& nodes = by_place_.nodes();
  ranges_.resize(nodes.size());
  for (std::size_t node = nodes.size(); node-- > 0;) {
    if (nodes[node].is_leaf()) {
      const EdgePolyline& polyline = polylines_[by_place_.items()[nodes[node].first]];
      ranges_[node] = {polyline.contour, polyline.vertices.front().along,
                       polyline.vertices.back().along};
      continue;
    }
    const ContourRange &left = ranges_[node + 1], &right = ranges_[by_place_.after(node + 1)];
    ranges_[node] = {left.contour == right.contour ? left.contour : std::nullopt,
                     std::min(left.from, right.from), std::max(left.to, right.to)};
  }
}

bool PolylineIndex::may_lie_across(std::size_t node, const EdgePolyline& own, double nearest,
                                   double farthest, double least_detour) const {
  const Box& box = by_place_.nodes()[node].box;
  const double gap = squared_gap(box, own.box);
  if (gap >= square(farthest) || length_squared(size(unite(box, own.box))) <= square(nearest))
    return false;
  const ContourRange& range = ranges_[node];
  if (range.contour != own.contour) return true;
  const double from = own.vertices.front().along, to = own.vertices.back().along;
  const double most = std::max(to - range.from, range.to - from);
  const double least = std::max({range.from - to, from - range.to, 0.0});
  const double longest_detour = std::min(most, own.contour_length - least);
  return square(longest_detour) > square(least_detour) * std::max(gap, square(nearest));
}

bool PolylineIndex::has_crossing() {
  bool found = false;
  for (std::size_t first = 0; first < polylines_.size() && !found; ++first) {
    for_each_near(polylines_[first].box, 0, [&](std::size_t second) {
      found = found || (second > first && crossing(polylines_[first], polylines_[second],
                                                   &EdgePolyline::Vertex::old));
    });
  }
  return found;
}

void PolylineIndex::index_contours() {
  std::vector<Box> boxes;
  const auto is_one_contour = [&](std::size_t a, std::size_t b) {
    return polylines_[a].contour == polylines_[b].contour;
  };
  for (const Run run : runs(polylines_.size(), false, is_one_contour)) {
    firsts_.push_back(run.first);
    along_contours_.emplace_back(
        boxes_of(std::span(polylines_).subspan(run.first, run.size()), &EdgePolyline::box),
        BoxTree::Grouping::in_order);
    boxes.push_back(along_contours_.back().nodes()[0].box);
  }
  contours_.emplace(boxes);
}

// A chain of polylines whose box does not hold the point winds round it as its chord does.
int PolylineIndex::winding_of(std::size_t contour, Point p) {
  const BoxTree& tree = along_contours_[contour];
  const std::span<const EdgePolyline> polylines =
      std::span(polylines_).subspan(firsts_[contour], tree.items().size());
  int winding =
      winding_step(polylines.back().vertices.back().old, polylines.front().vertices.front().old, p);
  tree.search(
      [&](std::size_t index) {
        budget_.spend(1);
        const BoxTree::Node& node = tree.nodes()[index];
        if (squared_gap(node.box, p) == 0) return true;
        winding += winding_step(polylines[node.first].vertices.front().old,
                                polylines[node.last - 1].vertices.back().old, p);
        return false;
      },
      [&](std::size_t polyline) {
        const std::vector<EdgePolyline::Vertex>& vertices = polylines[polyline].vertices;
        for (std::size_t i = 1; i < vertices.size(); ++i)
          winding += winding_step(vertices[i - 1].old, vertices[i].old, p);
      });
  return winding;
}

int PolylineIndex::winding_around(Point p) {
  if (!contours_) index_contours();
  int winding = 0;
  contours_.value().for_each_near({p, p}, 0,
                                  [&](std::size_t contour) { winding += winding_of(contour, p); });
  return winding;
}

}  // namespace CONIFY_NAMESPACE
