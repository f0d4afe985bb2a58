// Two strands are too close where a vertex of one has come nearer to the other than a share of the
// width that was there. The bowl that moved further toward the other then gives up a part of the
// logarithm of its factor, until no pair is too close. Ink and white space are treated alike.
#include "passes/stroke_guard.hpp"

#include <numeric>

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Vertex = Strand::Vertex;

constexpr double kept_width = 0.85;
constexpr double widest_stroke = 1.25;     // in mean thicknesses; a wider place may shrink to this
constexpr double narrowest_stroke = 0.02;  // a narrower one is a touch or a tip
constexpr double kept_logarithm = 0.88, least_logarithm = 0.02, largest_logarithm = 4;
// Places that are not this many times as far apart along their contour only lie round a bend.
constexpr double least_detour = 2.5;

// A quarter circle's, and the height of a bowl over its chord from which it would grow a spike.
constexpr double circles_lambda = std::numbers::sqrt2 / 2, spiky_height = 0.72;

double shoulder_of(double lambda) { return lambda / (1 + lambda); }

// A bowl that turns far has its apex far out. Its shoulder may rise only as far as that of a bowl
// which turns by 110 degrees.
void blunt_spike(Strand& strand) {
  const Bowl& bowl = *strand.bowl;
  const double height =
      std::abs(cross(bowl.c - bowl.a, bowl.b - bowl.a)) / length_squared(bowl.c - bowl.a);
  if (!(*strand.factor > 1 && height > spiky_height)) return;
  double shoulder = 0;
  for (const Vertex& vertex : strand.vertices) shoulder = std::max(shoulder, vertex.beta);
  const double rise = shoulder_of(*strand.factor * circles_lambda) - shoulder_of(circles_lambda);
  const double highest = shoulder + rise * spiky_height / height;
  if (highest < 1 && shoulder > 0)
    *strand.factor = std::min(*strand.factor, highest / (1 - highest) * (1 - shoulder) / shoulder);
}

struct Foot {
  double squared = infinity;
  std::size_t edge = 0;  // it lies from this vertex to the next
  double t = 0;
};

Foot foot_on(const Strand& strand, Point Vertex::*state, Point p) {
  Foot foot;
  for (std::size_t i = 0; i + 1 < strand.vertices.size(); ++i) {
    const Point a = strand.vertices[i].*state, step = strand.vertices[i + 1].*state - a;
    const double t = std::clamp(dot(p - a, step) / (length_squared(step) + 1e-300), 0.0, 1.0);
    const double squared = length_squared(p - a - t * step);
    if (squared < foot.squared) foot = {squared, i, t};
  }
  return foot;
}

// The edges of the first and second strand at which they cross, other than at their ends.
std::optional<std::pair<std::size_t, std::size_t>> crossing(const Strand& first,
                                                            const Strand& second,
                                                            Point Vertex::*state) {
  for (std::size_t i = 0; i + 1 < first.vertices.size(); ++i) {
    const Point a = first.vertices[i].*state, u = first.vertices[i + 1].*state - a;
    const double slack = -1e-12 * square(length_squared(u));
    for (std::size_t k = 0; k + 1 < second.vertices.size(); ++k) {
      const Point c = second.vertices[k].*state, d = second.vertices[k + 1].*state;
      if (cross(u, c - a) * cross(u, d - a) < slack &&
          cross(d - c, a - c) * cross(d - c, a + u - c) < slack)
        return std::pair{i, k};
    }
  }
  return std::nullopt;
}

double squared_gap(const Box& a, const Box& b) {
  return length_squared({std::max({a.min.x - b.max.x, b.min.x - a.max.x, 0.0}),
                         std::max({a.min.y - b.max.y, b.min.y - a.max.y, 0.0})});
}

class StrokeGuard {
 public:
  explicit StrokeGuard(std::vector<Strand> strands)
      : strands_(std::move(strands)), changed_(strands_.size(), true) {
    Box box;
    for (const Strand& strand : strands_)
      for (const Vertex& vertex : strand.vertices) box = unite(box, vertex.old);
    widest_ = std::min(widest_stroke * mean_thickness(strands_), longer_side(box) / 3);
  }

  void run() {
    for (Strand& strand : strands_) {
      if (strand.bowl != nullptr) blunt_spike(strand);
      follow_factor(strand);
    }
    find_pairs();
    while (ranges::find(changed_, true) != changed_.end()) {
      blamed_.assign(strands_.size(), false);
      for (Pair& pair : pairs_)
        if (changed_[pair.sides[0]] || changed_[pair.sides[1]]) check(pair);
      for (std::size_t i = 0; i < strands_.size(); ++i)
        if (blamed_[i]) ease(strands_[i]);
      changed_ = blamed_;
    }
  }

 private:
  struct Pair {
    std::array<std::size_t, 2> sides;
    std::array<std::vector<double>, 2> widths{};  // at each vertex, before; worked out on demand
  };

  static bool moves(const Strand& strand) { return strand.bowl != nullptr && *strand.factor != 1; }

  static void ease(Strand& strand) {
    const double logarithm = kept_logarithm * std::clamp(std::log(*strand.factor),
                                                         -largest_logarithm, largest_logarithm);
    const bool has_triangle = strand.bowl->b != strand.bowl->a;
    *strand.factor =
        std::abs(logarithm) > least_logarithm && has_triangle ? std::exp(logarithm) : 1;
    follow_factor(strand);
  }

  // Strands that cross from the start are parts of one piece of ink.
  void find_pairs() {
    std::vector<std::size_t> order(strands_.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](auto a, auto b) { return strands_[a].box.min.x < strands_[b].box.min.x; });
    const double reach = kept_width * widest_;
    bool overlaps = false;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Strand& first = strands_[order[i]];
      for (std::size_t k = i + 1; k < order.size(); ++k) {
        const Strand& second = strands_[order[k]];
        if (second.box.min.x > first.box.max.x + reach) break;
        const double gap = squared_gap(first.box, second.box);
        if (!(moves(first) || moves(second)) || gap > square(reach)) continue;
        const bool crosses = gap == 0 && crossing(first, second, &Vertex::old);
        overlaps = overlaps || crosses;
        if (!crosses)
          pairs_.push_back({{std::min(order[i], order[k]), std::max(order[i], order[k])}});
      }
    }
    if (overlaps) mark_hidden(strands_);
  }

  double width_at(Pair& pair, int side, std::size_t vertex) const {
    const Strand &own = strands_[pair.sides[side]], &other = strands_[pair.sides[1 - side]];
    std::vector<double>& widths = pair.widths[side];
    if (widths.empty()) widths.assign(own.vertices.size(), -1);
    if (widths[vertex] < 0)
      widths[vertex] = std::sqrt(foot_on(other, &Vertex::old, own.vertices[vertex].old).squared);
    return widths[vertex];
  }

  void check(Pair& pair) {
    const Strand &first = strands_[pair.sides[0]], &second = strands_[pair.sides[1]];
    for (const int side : {0, 1})
      for (std::size_t i = 0; i < strands_[pair.sides[side]].vertices.size(); ++i)
        check_vertex(pair, side, i);
    // A hairline can be crossed between two vertices.
    if (squared_gap(first.box, second.box) > 0) return;
    if (const auto at = crossing(first, second, &Vertex::now)) {
      const Vertex &a = first.vertices[at->first], &b = second.vertices[at->second];
      if (a.is_edge && b.is_edge) {
        blamed_[pair.sides[0]] = blamed_[pair.sides[0]] || moves(first);
        blamed_[pair.sides[1]] = blamed_[pair.sides[1]] || moves(second);
      }
    }
  }

  void check_vertex(Pair& pair, int side, std::size_t index) {
    const Strand &own = strands_[pair.sides[side]], &other = strands_[pair.sides[1 - side]];
    const Vertex& vertex = own.vertices[index];
    const double reach = square(kept_width * widest_);
    if (!vertex.is_edge || squared_gap({vertex.now, vertex.now}, other.box) >= reach) return;
    const Foot foot = foot_on(other, &Vertex::now, vertex.now);
    const Vertex &from = other.vertices[foot.edge], &to = other.vertices[foot.edge + 1];
    if (foot.squared >= reach || !(foot.t < 0.5 ? from : to).is_edge) return;
    const double apart = std::abs(vertex.along - std::lerp(from.along, to.along, foot.t));
    if (own.contour == other.contour &&
        square(std::min(apart, own.contour_length - apart)) <= square(least_detour) * foot.squared)
      return;
    const double width = std::min(width_at(pair, side, index),
                                  std::lerp(width_at(pair, 1 - side, foot.edge),
                                            width_at(pair, 1 - side, foot.edge + 1), foot.t));
    if (width < narrowest_stroke * widest_ || foot.squared >= square(kept_width * width)) return;
    const Point old_foot = lerp(from.old, to.old, foot.t),
                new_foot = lerp(from.now, to.now, foot.t);
    const Point toward = unit(new_foot - vertex.now);
    const double own_move = moves(own) ? dot(vertex.now - vertex.old, toward) : -infinity;
    const double other_move = moves(other) ? dot(old_foot - new_foot, toward) : -infinity;
    // Both give way if they moved about as far, so that a symmetric form stays so.
    const double furthest = std::max(own_move, other_move) - 0.02 * width;
    if (moves(own) && own_move >= furthest) blamed_[pair.sides[side]] = true;
    if (moves(other) && other_move >= furthest) blamed_[pair.sides[1 - side]] = true;
  }

  std::vector<Strand> strands_;
  std::vector<bool> changed_, blamed_;
  std::vector<Pair> pairs_;
  double widest_;
};

}  // namespace

void keep_strokes(std::span<FactoredBowls* const> contours) {
  StrokeGuard(strands_of(contours)).run();
}

}  // namespace CONIFY_NAMESPACE
