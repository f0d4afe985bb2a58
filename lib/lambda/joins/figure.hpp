// The contours that may touch each other, in the drawing's coordinates and cut into edges. An edge
// is a bowl, a line, a curve too flat to reshape, or a stretch that follows other edges.
#pragma once

#include "geometry/box_tree.hpp"
#include "lambda/bowl_plan.hpp"
#include "lambda/curve_list.hpp"
#include "lambda/joins/keep_joins.hpp"
#include "lambda/step_budget.hpp"

namespace conify::joins {

using EdgeId = std::size_t;
constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

// The part of an edge that lies along one other edge, its carrier.
struct CarriedPart {
  EdgeId carrier;
  bool is_backward;
  Point offset;  // of the part's start from the carrier
};

struct Edge {
  std::size_t path = 0;
  Curves old{}, now{};  // before lambda, and at the current factors
  // For each of the old curves: its segment, and the implied ellipse that it is on.
  std::vector<std::size_t> sources{}, ellipses{};
  std::size_t opener = none;  // the old curve that starts the contour
  std::optional<Bowl> bowl{};
  std::size_t planned = none;  // the bowl's index in its contour's plan, unless it was cut
  bool is_cut = false;
  double factor = 1;
  std::vector<CarriedPart> parts{};  // if there are any, it has no bowl
  EdgeId twin = none;                // a bowl that coincides with this one, and has its factor
  EdgeId before = none, after = none;
  double along = 0;  // the distance from the first edge of its path

  bool is_line() const { return old.size() == 1 && old[0].degree == 1; }
  bool is_carried() const { return !parts.empty(); }
};

struct FigurePath {
  std::size_t member = none;  // none for an implied ellipse, which is not drawn
  std::size_t contour = 0;
  Reshaping plan{};  // in the outline's own coordinates
  std::vector<EdgeId> edges{};
  bool is_loop = false;
  bool has_ends = false;  // a loop has them if only its fill closes it
  bool is_ellipse = false;
  bool is_fixed = false;
  bool has_changed = true;        // in the last placing
  bool has_left_ellipse = false;  // it would follow an implied one, if that were not stuck
  double half_width = 0;          // of its stroke
  double size = 0, length = 0;

  bool is_drawn() const { return member != none; }
};

struct Figure {
  std::vector<Edge> edges;  // one that was cut or merged stays here, but is in no path
  std::vector<FigurePath> paths;
  double size = 0;
  double touch = 0;  // what is nearer than this touches

  const FigurePath& path_of(EdgeId edge) const { return paths[edges[edge].path]; }
  // Small contours have to be nearer than large ones.
  double touch_between(EdgeId a, EdgeId b) const;
  // Both must be edges, and `after` must follow `before`.
  bool is_smooth(EdgeId before, EdgeId after) const;
  std::vector<EdgeId> edges_in_paths() const;
};

// With the whole factor on every bowl. `view` may be empty.
Figure figure_of(std::span<const Member> members, const Box& view, const LambdaChange& change);

// Adds a path with the contour's bowls.
void add_path(Figure& figure, FigurePath path, const Affine& placement);

// Negligible pieces are left out, so curves may have tiny gaps between them.
std::vector<Edge> edges_of(const Reshaping& plan, const Affine& placement);

// The path's edges, in runs of which each two neighbours pass goes_on(before, after).
template <class GoesOn>
std::vector<std::vector<EdgeId>> runs_of(const FigurePath& path, GoesOn goes_on) {
  const std::vector<EdgeId>& edges = path.edges;
  const auto is_one = [&](std::size_t a, std::size_t b) { return goes_on(edges[a], edges[b]); };
  std::vector<std::vector<EdgeId>> all;
  for (const Run run : runs(edges.size(), path.is_loop && !path.has_ends, is_one)) {
    std::vector<EdgeId>& own = all.emplace_back();
    for (std::size_t i = run.first; i < run.last; ++i) own.push_back(edges[i % edges.size()]);
  }
  return all;
}

// One edge without a bowl, for some that follow each other.
Edge joined_edges(const Figure& figure, std::span<const EdgeId> run);

// Sets what an edge knows of its place in the path.
void link_edges(Figure& figure, FigurePath& path);

// The edge under its own factor, with its ends where they were.
Curves reshaped(const Edge& edge);

StepBudget budget_for(const Figure& figure);

// Finds the edges of drawn paths near a place, as they were. It throws if very many lie in a heap.
class EdgeIndex {
 public:
  explicit EdgeIndex(const Figure& figure);

  // Those of other drawn paths whose hulls touch its own, in order.
  std::vector<EdgeId> touching(EdgeId edge);
  // Those that may touch the point, or cover it with their strokes.
  std::vector<EdgeId> reaching(Point p);
  const Box& hull(EdgeId edge) const { return hulls_[edge]; }
  StepBudget& budget() { return budget_; }

 private:
  template <class Test>
  std::vector<EdgeId> near(const Box& box, Test test);

  const Figure& figure_;
  std::vector<EdgeId> edges_;
  std::vector<Box> hulls_;  // by edge
  BoxTree tree_;            // of each hull, grown by as far as its edge reaches
  StepBudget budget_;
};

}  // namespace conify::joins
