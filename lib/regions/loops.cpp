#include "regions/loops.hpp"

#include "conify/result.hpp"
#include "geometry/area.hpp"
#include "geometry/nearest.hpp"

namespace conify::regions {
namespace {

// In the order of their starts.
std::vector<Border> borders_of(const Arrangement& arrangement, const Sides& painted) {
  std::vector<Border> borders;
  for (std::size_t i = 0; i < painted.size(); ++i) {
    const Bundle& bundle = arrangement.bundles[i];
    const bool is_left = painted[i];
    if (is_left == is_painted_right(bundle, painted)) continue;
    borders.push_back(is_left ? Border{bundle.low, bundle.high, &bundle}
                              : Border{bundle.high, bundle.low, &bundle});
  }
  std::sort(borders.begin(), borders.end(), [](const Border& x, const Border& y) {
    return x.a != y.a ? precedes(x.a, y.a) : x.bundle < y.bundle;
  });
  return borders;
}

// Whether u turns further left from the heading than v does. Neither runs straight back.
bool turns_further_left(Point heading, Point u, Point v) {
  const bool is_u_left = exact_cross(heading, u) > 0, is_v_left = exact_cross(heading, v) > 0;
  return is_u_left != is_v_left ? is_u_left : exact_cross(v, u) > 0;
}

// Two walkers leave the vertex along both sides. If they can meet without ever being further apart
// than the width, the line between them has swept all of the inside.
bool zips_shut(const Loop& loop, std::size_t vertex, double width) {
  const auto is_beside = [&](Point p, const Border& border) {
    return squared_distance(Line{border.a, border.b}, p) <= square(width);
  };
  for (std::size_t ahead = vertex, behind = vertex + loop.size() - 1; ahead < behind;) {
    const Border &first = loop[ahead % loop.size()], &second = loop[behind % loop.size()];
    if (is_beside(first.b, second)) {
      ++ahead;
    } else if (is_beside(second.a, first)) {
      --behind;
    } else {
      return false;
    }
  }
  return true;
}

bool is_sliver(const Loop& loop, double width) {
  double perimeter = 0;
  for (const Border& border : loop) perimeter += distance(border.a, border.b);
  if (std::abs(polygon_area(loop, [](const Border& border) { return border.a; })) >
      width * perimeter / 2)
    return false;
  // From any vertex but a tip, the walkers part at once.
  for (std::size_t vertex = 0; vertex < loop.size(); ++vertex)
    if (zips_shut(loop, vertex, width)) return true;
  return false;
}

class Tracer {
 public:
  explicit Tracer(std::vector<Border> borders)
      : borders_(std::move(borders)), is_used_(borders_.size()), passed_(borders_.size(), never) {}

  std::vector<Loop> run() && {
    for (Index first = 0; first < borders_.size(); ++first)
      if (!is_used_[first]) trace(first);
    return std::move(loops_);
  }

 private:
  static constexpr Index never = std::numeric_limits<Index>::max();

  // A vertex has the number of the first border that starts there. That is mostly near the last
  // one.
  Index vertex_at(Point p, Index last) const {
    constexpr Index near = 8;
    const auto is_before = [&](const Border& border) { return precedes(border.a, p); };
    auto low = borders_.begin() + (last - std::min(last, near));
    auto high = borders_.begin() + std::min(last + near, static_cast<Index>(borders_.size() - 1));
    if (!is_before(*low)) low = borders_.begin();
    if (is_before(*high)) high = borders_.end();
    const auto found = std::partition_point(low, high, is_before);
    if (found == borders_.end() || found->a != p)
      throw Error(Code::pass_failed, "the border of its area does not close");
    return static_cast<Index>(found - borders_.begin());
  }

  // The sharpest left turn keeps apart areas that only touch.
  Index successor(const Border& last, Index vertex) const {
    Index best = vertex;
    for (Index i = vertex + 1; i < borders_.size() && borders_[i].a == last.b; ++i)
      if (turns_further_left(last.b - last.a, borders_[i].b - last.b, borders_[best].b - last.b))
        best = i;
    return best;
  }

  // Whenever the walk comes back to a vertex, what lies between is a loop.
  void trace(Index border) {
    Loop walk;
    std::vector<Index> vertices;
    for (Index vertex = vertex_at(borders_[border].a, border); !is_used_[border];) {
      is_used_[border] = true;
      passed_[vertex] = static_cast<Index>(walk.size());
      vertices.push_back(vertex);
      walk.push_back(borders_[border]);
      vertex = vertex_at(walk.back().b, vertex);
      border = successor(walk.back(), vertex);
      const Index begin = passed_[vertex];
      if (begin == never) continue;
      loops_.emplace_back(walk.begin() + begin, walk.end());
      for (Index i = begin; i < vertices.size(); ++i) passed_[vertices[i]] = never;
      walk.resize(begin);
      vertices.resize(begin);
    }
  }

  std::vector<Border> borders_;
  std::vector<bool> is_used_;
  std::vector<Index> passed_;  // by vertex: where it stands in the walk
  std::vector<Loop> loops_;
};

}  // namespace

std::vector<Loop> border_loops(const Arrangement& arrangement, const Sides& painted,
                               double thinnest) {
  std::vector<Loop> loops = Tracer(borders_of(arrangement, painted)).run();
  std::erase_if(loops, [&](const Loop& loop) { return is_sliver(loop, thinnest); });
  return loops;
}

}  // namespace conify::regions
