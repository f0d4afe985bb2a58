#include "lambda/polyline_index.hpp"

#include "conify/result.hpp"
#include "outline/joints.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::vector<Box> boxes_of(std::span<const Strand> strands) {
  std::vector<Box> boxes;
  boxes.reserve(strands.size());
  for (const Strand& strand : strands) boxes.push_back(strand.box);
  return boxes;
}

// What the line from a to b adds to the winding number of p.
int winding_step(Point a, Point b, Point p) {
  if ((a.y <= p.y) == (b.y <= p.y) || (cross(b - a, p - a) > 0) != (b.y > a.y)) return 0;
  return b.y > a.y ? 1 : -1;
}

}  // namespace

StrandIndex::StrandIndex(const std::vector<Strand>& strands)
    : strands_(strands),
      by_place_(boxes_of(strands)),
      steps_left_(limits::stroke_neighbours * steps_for_a_pair *
                  std::uint64_t{std::max(strands.size(), limits::stroke_pieces)}) {}

void StrandIndex::count_steps(std::size_t steps) {
  if (steps > steps_left_)
    throw Error(Code::past_limit,
                fmt::format("too many of its curves lie on top of each other to keep strokes; the "
                            "limit is about {} neighbours for each",
                            limits::stroke_neighbours));
  steps_left_ -= steps;
}

void StrandIndex::find_stretches() {
  const std::vector<BoxTree::Node>& nodes = by_place_.nodes();
  stretches_.resize(nodes.size());
  for (std::size_t node = nodes.size(); node-- > 0;) {
    if (nodes[node].is_leaf()) {
      const Strand& strand = strands_[by_place_.items()[nodes[node].first]];
      stretches_[node] = {strand.contour, strand.vertices.front().along,
                          strand.vertices.back().along};
      continue;
    }
    const Stretch &left = stretches_[node + 1], &right = stretches_[by_place_.after(node + 1)];
    stretches_[node] = {left.contour == right.contour ? left.contour : std::nullopt,
                        std::min(left.from, right.from), std::max(left.to, right.to)};
  }
}

bool StrandIndex::may_lie_across(std::size_t node, const Strand& own, double nearest,
                                 double farthest, double least_detour) const {
  const Box& box = by_place_.nodes()[node].box;
  const double gap = squared_gap(box, own.box);
  if (gap >= square(farthest) || length_squared(size(unite(box, own.box))) <= square(nearest))
    return false;
  const Stretch& stretch = stretches_[node];
  if (stretch.contour != own.contour) return true;
  const double from = own.vertices.front().along, to = own.vertices.back().along;
  const double most = std::max(to - stretch.from, stretch.to - from);
  const double least = std::max({stretch.from - to, from - stretch.to, 0.0});
  const double longest_detour = std::min(most, own.contour_length - least);
  return square(longest_detour) > square(least_detour) * std::max(gap, square(nearest));
}

bool StrandIndex::has_crossing() {
  bool found = false;
  for (std::size_t first = 0; first < strands_.size() && !found; ++first) {
    for_each_near(strands_[first].box, 0, [&](std::size_t second) {
      found = found ||
              (second > first && crossing(strands_[first], strands_[second], &Strand::Vertex::old));
    });
  }
  return found;
}

void StrandIndex::index_contours() {
  std::vector<Box> boxes;
  const auto is_one_contour = [&](std::size_t a, std::size_t b) {
    return strands_[a].contour == strands_[b].contour;
  };
  for (const Run run : runs(strands_.size(), false, is_one_contour)) {
    firsts_.push_back(run.first);
    along_contours_.emplace_back(boxes_of(std::span(strands_).subspan(run.first, run.size())),
                                 BoxTree::Grouping::in_order);
    boxes.push_back(along_contours_.back().nodes()[0].box);
  }
  contours_.emplace(boxes);
}

// A chain of strands whose box does not hold the point winds round it as its chord does.
int StrandIndex::winding_of(std::size_t contour, Point p) {
  const BoxTree& tree = along_contours_[contour];
  const std::span<const Strand> strands =
      std::span(strands_).subspan(firsts_[contour], tree.items().size());
  int winding =
      winding_step(strands.back().vertices.back().old, strands.front().vertices.front().old, p);
  tree.search(
      [&](std::size_t index) {
        count_steps(1);
        const BoxTree::Node& node = tree.nodes()[index];
        if (squared_gap(node.box, p) == 0) return true;
        winding += winding_step(strands[node.first].vertices.front().old,
                                strands[node.last - 1].vertices.back().old, p);
        return false;
      },
      [&](std::size_t strand) {
        const std::vector<Strand::Vertex>& vertices = strands[strand].vertices;
        for (std::size_t i = 1; i < vertices.size(); ++i)
          winding += winding_step(vertices[i - 1].old, vertices[i].old, p);
      });
  return winding;
}

int StrandIndex::winding_around(Point p) {
  if (!contours_) index_contours();
  int winding = 0;
  contours_.value().for_each_near({p, p}, 0,
                                  [&](std::size_t contour) { winding += winding_of(contour, p); });
  return winding;
}

}  // namespace CONIFY_NAMESPACE
