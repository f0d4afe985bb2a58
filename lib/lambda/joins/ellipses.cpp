#include "lambda/joins/ellipses.hpp"

#include "geometry/ellipse.hpp"
#include "geometry/ellipse_fit.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// An arc's tangents lie within this sine of its ellipse's. A short curve is near to many ellipses,
// and only its direction tells them apart.
constexpr double most_skew = 0.06;
// Arcs this near to an ellipse, in radii, are fitted again together with it. A short arc fixes its
// ellipse no better than that.
constexpr double nearby = 0.04;
// Across a gap of more than this many times their size, arcs make no one form to the eye.
constexpr double widest_gap = 5;
// Arcs imply their ellipse if they go about half way round it, less a gap. A circle is implied by
// about a quarter, if no end of its arcs is held by another curve.
constexpr double half_way = radians(160), lone_sweep = radians(75);
// Such a quarter is only a bend if its radius is over this share of the figure's size.
constexpr double lone_radius = 0.7;
// A neighbour that bends round less than this share of the radius is a cap or a fillet, which can
// turn with the arc's end. A wider one holds that end.
constexpr double widest_cap = 0.4;
// A curve that turns by less than the first fits any ellipse. One whose axes have a smaller ratio
// than the second looks like two lines.
constexpr double least_seed_turn = radians(2), thinnest_ellipse = 0.05;

// One of an edge's old curves.
struct CurveOfEdge {
  EdgeId edge;
  std::size_t index;
};

// A curve leaves an arc's end freely or by a corner, by a tight turn, or smoothly and for good.
enum class ArcEnding { loose, at_curve, capped, held };

struct FoundArc {
  std::vector<CurveOfEdge> pieces;
  Curves curves;
  Ellipse ellipse;
  double turn = 0;
  std::array<ArcEnding, 2> ends{};
  bool is_whole = false, is_taken = false;
};

double turn_of(const Bezier& curve) {
  return curve.degree == 1 ? 0 : angle_between(start_tangent(curve), end_tangent(curve));
}

bool lies_on(const Ellipse& ellipse, CurveSpan curves, double stray = most_stray) {
  const Affine& m = ellipse.to_unit;
  const Affine linear{m.a, m.b, m.c, m.d};
  const auto is_along = [&](Point p, Point heading) {
    return std::abs(dot(unit(m * p), unit(linear * heading))) < most_skew * stray / most_stray;
  };
  const auto is_on = [&](Point p) { return ellipse.stray(p) < stray; };
  return ranges::all_of(curves, [&](const Bezier& curve) {
    return is_on(curve.start()) && is_on(curve.end()) &&
           (curve.degree == 1 || (is_along(curve.start(), start_tangent(curve)) &&
                                  is_along(curve.end(), end_tangent(curve)))) &&
           ranges::all_of(std::array{0.5, 0.25, 0.75},
                          [&](double t) { return is_on(point_at(curve, t)); });
  });
}

std::optional<Ellipse> ellipse_of(CurveSpan curves) {
  for (const bool is_circle : {true, false})
    if (const auto found = nearest_ellipse(curves, is_circle, thinnest_ellipse);
        found && lies_on(*found, curves))
      return found;
  return std::nullopt;
}

// The angles that an arc covers on the unit circle, rising from `from`.
struct Sweep {
  double from, by;

  bool holds(double angle, double margin) const {
    const double ahead = std::fmod(angle - from + 4 * pi, 2 * pi);
    return ahead > margin && ahead < by - margin;
  }
};

double angle_on(const Ellipse& ellipse, Point p) {
  return angle_between({1, 0}, ellipse.to_unit * p);
}

Sweep sweep_on(const Ellipse& ellipse, CurveSpan curves) {
  double by = 0;
  for (const Bezier& curve : curves)
    by += angle_between(ellipse.to_unit * curve.start(), ellipse.to_unit * curve.end());
  return {angle_on(ellipse, by > 0 ? start_of(curves) : end_of(curves)), std::abs(by)};
}

struct Coverage {
  double covered = 0;  // by some arc
  double spread = 0;   // the whole turn without the widest gap
};

Coverage coverage_of(std::vector<Sweep> sweeps) {
  std::sort(sweeps.begin(), sweeps.end(), [](Sweep a, Sweep b) { return a.from < b.from; });
  double reached = -infinity, gaps = 0, widest = 0;
  for (const Sweep sweep : sweeps) reached = std::max(reached, sweep.from + sweep.by - 2 * pi);
  for (const Sweep sweep : sweeps) {
    const double gap = std::max(sweep.from - reached, 0.0);
    gaps += gap;
    widest = std::max(widest, gap);
    reached = std::max(reached, sweep.from + sweep.by);
  }
  return {2 * pi - gaps, 2 * pi - widest};
}

// Cuts one path where its curvature jumps most, until each part lies on an ellipse. Unlike growing
// an arc from one end, that gives the same parts in either direction.
class ArcFinder {
 public:
  ArcFinder(const Figure& figure, const FigurePath& path)
      : figure_(figure), is_loop_(path.is_loop) {
    for (const EdgeId id : path.edges) {
      for (std::size_t i = 0; i < figure.edges[id].old.size(); ++i) {
        pieces_.push_back({id, i});
        curves_.push_back(figure.edges[id].old[i]);
      }
    }
  }

  void add_arcs(std::vector<FoundArc>& arcs) {
    if (is_loop_) start_at_a_break();
    const auto goes_on = [&](std::size_t a, std::size_t b) { return bends_on(a, b); };
    for (const Run run : runs(curves_.size(), false, goes_on)) add_arcs(run, arcs);
  }

 private:
  bool is_smooth(std::size_t a, std::size_t b) const {
    return joins_smoothly(unit(end_tangent(curves_[a])), unit(start_tangent(curves_[b])));
  }

  bool bends_on(std::size_t a, std::size_t b) const {
    return is_smooth(a, b) && bend_of(a) * bend_of(b) > 0;
  }

  // Its sign is that of the turn. A facet bends as its bowl does.
  double bend_of(std::size_t i) const {
    const std::optional<Bowl>& bowl = figure_.edges[pieces_[i].edge].bowl;
    return curves_[i].degree == 1 && bowl ? cross(bowl->b - bowl->a, bowl->c - bowl->b)
                                          : turn_of(curves_[i]);
  }

  double radius_of(std::size_t i) const {
    return rough_length({&curves_[i], 1}) / std::abs(turn_of(curves_[i]));
  }

  // At the joint before a curve, as a logarithm. A facet has no curvature to tell by.
  double jump_at(std::size_t i) const {
    const Bezier &before = curves_[(i > 0 ? i : curves_.size()) - 1], &after = curves_[i];
    constexpr double inside = 0.05, at_facet = 0.2;
    if (before.degree == 1 || after.degree == 1) return at_facet;
    const double ratio = std::abs(curvature(before, 1 - inside) / curvature(after, inside));
    return std::isnormal(ratio) ? std::abs(std::log(ratio)) : infinity;
  }

  // That is a corner, or else the largest jump.
  void start_at_a_break() {
    std::size_t start = 0;
    while (start < curves_.size() && bends_on((start > 0 ? start : curves_.size()) - 1, start))
      ++start;
    if (start == curves_.size()) {
      const std::vector<double> jumps = jumps_in({0, curves_.size()});
      start = std::max_element(jumps.begin(), jumps.end()) - jumps.begin();
    }
    const auto by = static_cast<std::ptrdiff_t>(start);
    std::rotate(pieces_.begin(), pieces_.begin() + by, pieces_.end());
    std::rotate(curves_.begin(), curves_.begin() + by, curves_.end());
  }

  std::vector<double> jumps_in(Run joints) const {
    std::vector<double> jumps(joints.size());
    for (std::size_t i = 0; i < jumps.size(); ++i) jumps[i] = jump_at(joints.first + i);
    return jumps;
  }

  ArcEnding end_of_arc(std::size_t own, bool is_last) const {
    const std::size_t count = curves_.size();
    if (!is_loop_ && own == (is_last ? count - 1 : 0)) return ArcEnding::loose;
    const std::size_t other = (own + (is_last ? 1 : count - 1)) % count;
    if (!(is_last ? is_smooth(own, other) : is_smooth(other, own)))
      return figure_.edges[pieces_[other].edge].is_line() ? ArcEnding::loose : ArcEnding::at_curve;
    return radius_of(other) < widest_cap * radius_of(own) ? ArcEnding::capped : ArcEnding::held;
  }

  void add_arcs(Run run, std::vector<FoundArc>& arcs) const {
    const CurveSpan all = CurveSpan(curves_).subspan(run.first, run.size());
    double turn = 0;
    for (const Bezier& curve : all) turn += std::abs(turn_of(curve));
    if (turn == 0) return;
    if (const auto ellipse = ellipse_of(all)) {
      arcs.push_back({{pieces_.data() + run.first, pieces_.data() + run.last},
                      {all.begin(), all.end()},
                      *ellipse,
                      turn,
                      {end_of_arc(run.first, false), end_of_arc(run.last - 1, true)},
                      is_loop_ && run.size() == curves_.size() && bends_on(run.last - 1, 0)});
      return;
    }
    if (run.size() == 1) return;
    // A long run is not cut near its ends, so that cutting stays shallow.
    const std::size_t margin = 1 + run.size() / 16;
    const std::vector<double> jumps = jumps_in({run.first + margin, run.last + 1 - margin});
    // Twins have about equal jumps, and are cut at once.
    constexpr double about_equal = 0.8;
    const double least = about_equal * *std::max_element(jumps.begin(), jumps.end());
    std::size_t first = run.first;
    for (std::size_t i = 0; i < jumps.size(); ++i)
      if (const std::size_t cut = run.first + margin + i; jumps[i] >= least)
        add_arcs({std::exchange(first, cut), cut}, arcs);
    add_arcs({first, run.last}, arcs);
  }

  const Figure& figure_;
  bool is_loop_;
  std::vector<CurveOfEdge> pieces_;
  Curves curves_;
};

// The arcs of one ellipse.
struct ArcGroup {
  Ellipse ellipse;
  std::vector<const FoundArc*> arcs;
  Curves curves;

  void add(FoundArc& arc) {
    arc.is_taken = true;
    arcs.push_back(&arc);
    curves.insert(curves.end(), arc.curves.begin(), arc.curves.end());
  }
};

bool may_touch(const Ellipse& ellipse, const Box& box) {
  const Box seen = transformed(ellipse.to_unit, box);
  const Point farthest{std::max(-seen.min.x, seen.max.x), std::max(-seen.min.y, seen.max.y)};
  return squared_gap(seen, Point{}) < square(1 + nearby) && length(farthest) > 1 - nearby;
}

bool is_within_gap(const Box& box, const Box& arcs) {
  return squared_gap(box, arcs) <= square(widest_gap) * length_squared(size(arcs));
}

// It lies near the ellipse, and it bends about as much.
bool may_lie_on(const Ellipse& ellipse, const FoundArc& arc) {
  constexpr double most_bend_ratio = 1.3;
  if (!lies_on(ellipse, arc.curves, nearby)) return false;
  const Affine& m = ellipse.to_unit;
  const Affine linear{m.a, m.b, m.c, m.d};
  double turn = 0;
  for (const Bezier& curve : arc.curves)
    turn += angle_between(linear * start_tangent(curve), linear * end_tangent(curve));
  const double ratio = std::abs(turn) / sweep_on(ellipse, arc.curves).by;
  return ratio < most_bend_ratio && ratio > 1 / most_bend_ratio;
}

// A short arc fixes its ellipse only roughly, so the group grows from it and is fitted again.
ArcGroup group_from(FoundArc& seed, std::vector<FoundArc>& arcs, const BoxTree& tree,
                    StepBudget& budget) {
  ArcGroup group{seed.ellipse, {}, {}};
  group.add(seed);
  for (std::size_t known = 0; std::exchange(known, group.arcs.size()) < group.arcs.size();) {
    const Ellipse searched = group.ellipse;
    const Box own = hull_of(group.curves);
    const auto may_hold = [&](std::size_t node) {
      const Box& box = tree.nodes()[node].box;
      return is_within_gap(box, own) && may_touch(searched, box);
    };
    tree.search(may_hold, [&](std::size_t index) {
      budget.spend(1);
      FoundArc& arc = arcs[index];
      if (arc.is_taken) return;
      if (lies_on(group.ellipse, arc.curves)) return group.add(arc);
      if (!may_lie_on(group.ellipse, arc) || !is_within_gap(own, hull_of(arc.curves))) return;
      Curves both = group.curves;
      both.insert(both.end(), arc.curves.begin(), arc.curves.end());
      budget.spend(both.size());
      if (const auto common = ellipse_of(both)) {
        group.ellipse = *common;
        group.add(arc);
      }
    });
  }
  if (group.arcs.size() > 1) group.ellipse = ellipse_of(group.curves).value_or(group.ellipse);
  return group;
}

bool implies_ellipse(const ArcGroup& group, const std::vector<Sweep>& sweeps,
                     double largest_lone_radius) {
  const auto all_ends = [&](auto test) {
    return ranges::all_of(group.arcs, [&](auto* arc) { return ranges::all_of(arc->ends, test); });
  };
  if (ranges::any_of(group.arcs, &FoundArc::is_whole) ||
      all_ends([](ArcEnding end) { return end == ArcEnding::held; }))
    return false;
  const auto [covered, spread] = coverage_of(sweeps);
  if (covered >= half_way) return true;
  if (!group.ellipse.is_circle || covered < lone_sweep) return false;
  return (spread > pi || magnification(group.ellipse.from_unit) < largest_lone_radius) &&
         all_ends(
             [](ArcEnding end) { return end == ArcEnding::loose || end == ArcEnding::capped; });
}

// An end that is held stays where it is, and the bowl there is its own, unless another arc of the
// ellipse passes through that end.
void mark_arcs(Figure& figure, const ArcGroup& group, const std::vector<Sweep>& sweeps) {
  for (const FoundArc* arc : group.arcs) {
    const auto own_bowl = [&](bool is_last) {
      const double angle =
          angle_on(group.ellipse, is_last ? end_of(arc->curves) : start_of(arc->curves));
      const bool stays =
          arc->ends[is_last ? 1 : 0] == ArcEnding::held &&
          ranges::none_of(sweeps, [&](Sweep each) { return each.holds(angle, least_seed_turn); });
      return stays ? (is_last ? arc->pieces.back() : arc->pieces.front()).edge : none;
    };
    const std::array own{own_bowl(false), own_bowl(true)};
    for (const auto [edge, index] : arc->pieces)
      if (edge != own[0] && edge != own[1])
        figure.edges[edge].ellipses[index] = figure.paths.size();
  }
}

void add_implied(Figure& figure, const Ellipse& ellipse, const LambdaChange& change,
                 const BowlRules& rules) {
  const Affine& m = ellipse.from_unit;
  const Point start = m * Point{1, 0};
  Contour contour{.start = start, .closed = true};
  for (const Conic& quarter : to_conics({start, start, {m.a, m.b}, {m.c, m.d}, 2 * pi}, 4))
    contour.segments.push_back({quarter});
  add_path(figure, {.plan = plan_contour(contour, rules, change, true), .is_ellipse = true}, {});
}

}  // namespace

void find_ellipses(Figure& figure, const LambdaChange& change, const BowlRules& rules) {
  std::vector<FoundArc> arcs;
  for (FigurePath& path : figure.paths) {
    const std::size_t first = arcs.size();
    ArcFinder(figure, path).add_arcs(arcs);
    path.is_ellipse = arcs.size() > first && arcs.back().is_whole;
  }
  std::stable_sort(arcs.begin(), arcs.end(),
                   [](const FoundArc& a, const FoundArc& b) { return a.turn > b.turn; });
  const BoxTree tree(boxes_of(arcs, [](const FoundArc& arc) { return hull_of(arc.curves); }));
  StepBudget budget = budget_for(figure);
  for (FoundArc& seed : arcs) {
    if (seed.is_taken || seed.turn < least_seed_turn) continue;
    const ArcGroup group = group_from(seed, arcs, tree, budget);
    std::vector<Sweep> sweeps;
    sweeps.reserve(group.arcs.size());
    for (const FoundArc* arc : group.arcs) sweeps.push_back(sweep_on(group.ellipse, arc->curves));
    if (!implies_ellipse(group, sweeps, lone_radius * figure.size)) continue;
    mark_arcs(figure, group, sweeps);
    add_implied(figure, group.ellipse, change, rules);
  }
}

}  // namespace conify::joins
