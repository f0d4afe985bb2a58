// Two polylines are too close where a vertex of one has come nearer to the other than a share of
// the width that was there. The bowl that moved further toward the other then gives up a part of
// the logarithm of its factor, until no pair is too close. Ink and white space are treated alike.
#include "lambda/strokes/stroke_guard.hpp"

#include "lambda/strokes/polyline_index.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Vertex = EdgePolyline::Vertex;

constexpr double kept_width = 0.85;   // the share of its width that a stroke or gap keeps
constexpr double equal_moves = 0.02;  // of the width; two moves that differ by less count as equal
constexpr double widest_stroke = 1.25;     // in mean thicknesses; a wider place may shrink to this
constexpr double narrowest_stroke = 0.02;  // a narrower one is a touch or a tip
// The shares of its logarithm that a factor gives up at a time. The last step is as small as will
// do, so that the result follows the factor and the form without jumps.
constexpr double largest_step = 0.12, smallest_step = 0.02;
constexpr double least_logarithm = 0.02, largest_logarithm = 4;
// The detour of two places is the way between them along their contour, over their distance. With
// less than this they are not the two sides of a stroke, but only lie round a bend.
constexpr double least_detour = 2.5;
// From the first of these detours on, a wedge of ink is about to become a hairline. From the second
// on, it surely is a stroke.
constexpr double hairline_detour = 3.3, stroke_detour = 4.2;

// Two bowls that each move by m narrow a gap too much only if they end up within
// 2 m kept_width / (1 - kept_width) of each other. A new hairline is about as wide as its bowl.
constexpr double reach_in_moves = 2 * kept_width / (1 - kept_width), reach_in_sizes = 4;

constexpr double circles_lambda = std::numbers::sqrt2 / 2;  // of a quarter circle
// The height of a bowl's triangle over its chord, from which the bowl would grow a spike.
constexpr double spiky_height = 0.72;

double shoulder_of(double lambda) { return lambda / (1 + lambda); }

// A bowl that turns far has its apex far out. Its shoulder may rise only as far as that of a bowl
// which turns by 110 degrees.
void blunt_spike(EdgePolyline& polyline) {
  const Bowl& bowl = *polyline.bowl;
  const double height =
      std::abs(cross(bowl.c - bowl.a, bowl.b - bowl.a)) / length_squared(bowl.c - bowl.a);
  if (!(*polyline.factor > 1 && height > spiky_height)) return;
  double shoulder = 0;
  for (const Vertex& vertex : polyline.vertices) shoulder = std::max(shoulder, vertex.beta);
  const double rise = shoulder_of(*polyline.factor * circles_lambda) - shoulder_of(circles_lambda);
  const double highest = shoulder + rise * spiky_height / height;
  if (highest < 1 && shoulder > 0)
    *polyline.factor =
        std::min(*polyline.factor, highest / (1 - highest) * (1 - shoulder) / shoulder);
}

class StrokeGuard {
 public:
  StrokeGuard(std::vector<EdgePolyline> polylines, FillRule rule)
      : polylines_(std::move(polylines)),
        index_(polylines_),
        changed_(polylines_.size(), true),
        rule_(rule) {
    if (rule == FillRule::evenodd) find_even_odd_sides();
    thickness_ = signed_thickness(polylines_);
    Box box;
    for (const EdgePolyline& polyline : polylines_)
      for (const Vertex& vertex : polyline.vertices) box = unite(box, vertex.old);
    widest_ = std::min(widest_stroke * std::abs(thickness_), longer_side(box) / 3);
  }

  void run() {
    for (EdgePolyline& polyline : polylines_) {
      if (polyline.bowl != nullptr) blunt_spike(polyline);
      follow_factor(polyline);
    }
    find_pairs();
    // By the even-odd rule, every edge has ink on just one side.
    if (rule_ == FillRule::nonzero && !pairs_.empty() && index_.has_crossing()) mark_hidden();
    while (ranges::find(changed_, true) != changed_.end()) {
      steps_.assign(polylines_.size(), 0);
      hopeless_.assign(polylines_.size(), false);
      for (Pair& pair : pairs_)
        if (changed_[pair.sides[0]] || changed_[pair.sides[1]]) check(pair);
      for (std::size_t i = 0; i < polylines_.size(); ++i) {
        changed_[i] = steps_[i] > 0;
        if (changed_[i]) ease(polylines_[i], hopeless_[i] ? 0 : 1 - steps_[i]);
      }
    }
  }

 private:
  struct Pair {
    std::array<std::size_t, 2> sides;
    std::array<std::vector<double>, 2> widths{};  // at each vertex, before; worked out on demand
  };

  static bool moves(const EdgePolyline& polyline) {
    return polyline.bowl != nullptr && *polyline.factor != 1;
  }

  static void ease(EdgePolyline& polyline, double share) {
    const double logarithm =
        share * std::clamp(std::log(*polyline.factor), -largest_logarithm, largest_logarithm);
    const bool has_triangle = polyline.bowl->b != polyline.bowl->a;
    *polyline.factor =
        std::abs(logarithm) > least_logarithm && has_triangle ? std::exp(logarithm) : 1;
    follow_factor(polyline);
  }

  // Asks the polyline to give up at least this step in the next round.
  void request_step(std::size_t polyline, double step) {
    if (moves(polylines_[polyline]))
      steps_[polyline] = std::max(steps_[polyline], std::min(smallest_step + step, largest_step));
  }

  // How far from it a polyline can make a stroke too thin.
  double reach_of(const EdgePolyline& polyline) const {
    double reach = reach_in_sizes * longer_side(polyline.box);
    for (const Vertex& vertex : polyline.vertices)
      reach = std::max(reach, reach_in_moves * distance(vertex.old, vertex.now));
    return std::min(kept_width * widest_, reach);
  }

  // Polylines that cross from the start are parts of one piece of ink.
  bool are_apart(std::size_t a, std::size_t b) const {
    const EdgePolyline &first = polylines_[std::min(a, b)], &second = polylines_[std::max(a, b)];
    return squared_gap(first.box, second.box) > 0 || !crossing(first, second, &Vertex::old);
  }

  // Of two polylines that move, the one that reaches further finds the other.
  void find_pairs() {
    std::vector<std::array<std::size_t, 2>> near;
    std::vector<double> reaches(polylines_.size());
    for (std::size_t i = 0; i < polylines_.size(); ++i)
      reaches[i] = moves(polylines_[i]) ? reach_of(polylines_[i]) : -1;
    for (std::size_t i = 0; i < polylines_.size(); ++i) {
      if (reaches[i] < 0) continue;
      index_.for_each_near(polylines_[i].box, reaches[i], [&](std::size_t k) {
        if (std::pair(reaches[k], k) < std::pair(reaches[i], i))
          near.push_back({std::min(i, k), std::max(i, k)});
      });
    }
    for (const auto& sides : near)
      if (are_apart(sides[0], sides[1])) pairs_.push_back({sides});
  }

  // Such a hole may run the same way as the contour round it, and a contour changes its side of the
  // ink wherever it crosses another.
  void find_even_odd_sides() {
    for (EdgePolyline& polyline : polylines_) {
      const std::size_t middle = polyline.vertices.size() / 2;
      const Line edge{polyline.vertices[middle - 1].old, polyline.vertices[middle].old};
      polyline.ink_side = winding_beside(edge, 1) % 2 != 0 ? 1 : -1;
    }
  }

  // Just to the left of the edge's middle for 1, and to its right for -1.
  int winding_beside(const Line& edge, double side) {
    constexpr double offset = 1e-3;  // of its length
    return index_.winding_around(midpoint(edge.a, edge.b) +
                                 side * offset * perpendicular(edge.b - edge.a));
  }

  // Finds the vertices that have ink on both sides, by the nonzero rule.
  void mark_hidden() {
    std::vector<bool> is_paired(polylines_.size());
    for (const Pair& pair : pairs_) is_paired[pair.sides[0]] = is_paired[pair.sides[1]] = true;
    for (std::size_t polyline = 0; polyline < polylines_.size(); ++polyline) {
      if (!is_paired[polyline]) continue;
      std::vector<Vertex>& vertices = polylines_[polyline].vertices;
      bool edge_before = false;
      for (std::size_t i = 0; i + 1 < vertices.size(); ++i) {
        const Line edge{vertices[i].old, vertices[i + 1].old};
        const bool is_edge = winding_beside(edge, 1) == 0 || winding_beside(edge, -1) == 0;
        vertices[i].is_edge = is_edge || edge_before;
        edge_before = is_edge;
      }
      vertices.back().is_edge = edge_before;
    }
  }

  bool has_ink_toward(const EdgePolyline& polyline, const NearestPoint& foot, Point p) const {
    const Point from = polyline.vertices[foot.edge].old, to = polyline.vertices[foot.edge + 1].old;
    return cross(to - from, p - from) * polyline.ink_side * thickness_ > 0;
  }

  double thinnest_stroke() {
    if (thinnest_) return *thinnest_;
    const double narrowest = narrowest_stroke * widest_;
    double least = widest_;
    for (std::size_t i = 0; i < polylines_.size(); ++i) {
      const EdgePolyline& own = polylines_[i];
      const auto measure = [&](std::size_t k) {
        const EdgePolyline& other = polylines_[k];
        if (squared_gap(own.box, other.box) > square(kept_width * widest_)) return;
        for (const Vertex& vertex : own.vertices) {
          if (squared_gap(other.box, vertex.old) >= square(least)) continue;
          const NearestPoint foot = nearest_on(other, &Vertex::old, vertex.old);
          if (foot.squared < square(least) && foot.squared > square(narrowest) &&
              has_ink_toward(other, foot, vertex.old) &&
              square(detour(own, vertex, other, foot)) > square(stroke_detour) * foot.squared &&
              are_apart(i, k))
            least = std::sqrt(foot.squared);
        }
      };
      index_.for_each_across(
          own, narrowest, [&] { return least; }, stroke_detour, measure);
    }
    return thinnest_.emplace(least);
  }

  double width_at(Pair& pair, int side, std::size_t vertex) const {
    const EdgePolyline &own = polylines_[pair.sides[side]],
                       &other = polylines_[pair.sides[1 - side]];
    std::vector<double>& widths = pair.widths[side];
    if (widths.empty()) widths.assign(own.vertices.size(), -1);
    if (widths[vertex] < 0)
      widths[vertex] = std::sqrt(nearest_on(other, &Vertex::old, own.vertices[vertex].old).squared);
    return widths[vertex];
  }

  void check(Pair& pair) {
    const EdgePolyline &first = polylines_[pair.sides[0]], &second = polylines_[pair.sides[1]];
    if (!moves(first) && !moves(second)) return;
    for (const int side : {0, 1})
      for (std::size_t i = 0; i < polylines_[pair.sides[side]].vertices.size(); ++i)
        check_vertex(pair, side, i);
    // A hairline can be crossed between two vertices.
    if (squared_gap(first.box, second.box) > 0) return;
    if (const auto at = crossing(first, second, &Vertex::now)) {
      const Vertex &a = first.vertices[at->first], &b = second.vertices[at->second];
      if (a.is_edge && b.is_edge)
        for (const std::size_t each : pair.sides) request_step(each, largest_step);
    }
  }

  void check_vertex(Pair& pair, int side, std::size_t index) {
    const EdgePolyline &own = polylines_[pair.sides[side]],
                       &other = polylines_[pair.sides[1 - side]];
    const Vertex& vertex = own.vertices[index];
    const double reach = square(kept_width * widest_);
    if (!vertex.is_edge || squared_gap(other.box, vertex.now) >= reach) return;
    const NearestPoint foot = nearest_on(other, &Vertex::now, vertex.now);
    const Vertex &from = other.vertices[foot.edge], &to = other.vertices[foot.edge + 1];
    if (foot.squared >= reach || !(foot.t < 0.5 ? from : to).is_edge) return;
    const double apart = detour(own, vertex, other, foot);
    if (square(apart) <= square(least_detour) * foot.squared) return;
    const double width = std::min(width_at(pair, side, index),
                                  std::lerp(width_at(pair, 1 - side, foot.edge),
                                            width_at(pair, 1 - side, foot.edge + 1), foot.t));
    if (width < narrowest_stroke * widest_) return;
    // A short wedge, such as a bracketed serif, must not be drawn out into a new hairline.
    const bool is_new_hairline = square(apart) > square(hairline_detour) * foot.squared &&
                                 has_ink_toward(other, foot, vertex.old) &&
                                 foot.squared < square(kept_width * thinnest_stroke());
    if (foot.squared >= square(kept_width * width) && !is_new_hairline) return;
    // No factor helps where it is that thin from the start.
    if (is_new_hairline && width < kept_width * thinnest_stroke() &&
        apart > hairline_detour * width && foot.squared >= square(kept_width * width))
      for (const std::size_t each : pair.sides) hopeless_[each] = true;
    const Point old_foot = lerp(from.old, to.old, foot.t),
                new_foot = lerp(from.now, to.now, foot.t);
    const Point toward = unit(new_foot - vertex.now);
    const double own_move = moves(own) ? dot(vertex.now - vertex.old, toward) : -infinity;
    const double other_move = moves(other) ? dot(old_foot - new_foot, toward) : -infinity;
    // Both give way if they moved about as far, so that a symmetric form stays so.
    const double furthest = std::max(own_move, other_move) - equal_moves * width;
    const double lacking =
        is_new_hairline ? infinity : kept_width * width - std::sqrt(foot.squared);
    const double moved =
        (own_move >= furthest ? own_move : 0) + (other_move >= furthest ? other_move : 0);
    const double step = moved > 0 ? lacking / moved : largest_step;
    if (own_move >= furthest) request_step(pair.sides[side], step);
    if (other_move >= furthest) request_step(pair.sides[1 - side], step);
  }

  std::vector<EdgePolyline> polylines_;
  PolylineIndex index_;
  std::vector<bool> changed_, hopeless_;
  std::vector<double> steps_;
  std::vector<Pair> pairs_;
  FillRule rule_;
  double thickness_, widest_;
  std::optional<double> thinnest_;
};

}  // namespace

void keep_strokes(std::span<FactoredBowls* const> contours, FillRule rule) {
  StrokeGuard(edge_polylines(contours), rule).run();
}

}  // namespace CONIFY_NAMESPACE
