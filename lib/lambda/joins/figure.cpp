#include "lambda/joins/figure.hpp"

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/limits.hpp"

namespace conify::joins {
namespace {

// Two curves touch if they are nearer than both of these shares: of the figure's size, and of the
// smaller contour's. The first is just over 0.05 on a grid of 24, so that a point which was rounded
// to one decimal still touches; with more, gaps that were meant would count. The second keeps the
// details of a large drawing from all touching each other.
constexpr double touch_in_figure = 0.0021, touch_in_contour = 0.04;

Bezier placed(const Affine& placement, const Bezier& curve) {
  return transformed(placement, CurveSpan(&curve, 1))[0];
}

void add_edge(Figure& figure, Edge edge) {
  edge.path = figure.paths.size() - 1;
  edge.ellipses.assign(edge.old.size(), none);
  figure.paths.back().edges.push_back(figure.edges.size());
  figure.edges.push_back(std::move(edge));
}

// The line that a fill shows between the ends of the last path.
void close_by_fill(Figure& figure, std::size_t source) {
  FigurePath& path = figure.paths.back();
  const Line line{end_of(figure.edges[path.edges.back()].old),
                  start_of(figure.edges[path.edges.front()].old)};
  if (line.a != line.b) add_edge(figure, {.old = {to_bezier(line)}, .sources = {source}});
  path.is_loop = true;
  link_edges(figure, path);
}

}  // namespace

double Figure::touch_between(EdgeId a, EdgeId b) const {
  return std::min(touch, touch_in_contour * std::min(path_of(a).size, path_of(b).size));
}

bool Figure::is_smooth(EdgeId before, EdgeId after) const {
  return before != none && after != none &&
         joins_smoothly(heading_out(edges[before].old), heading_in(edges[after].old));
}

std::vector<EdgeId> Figure::edges_in_paths() const {
  std::vector<EdgeId> all;
  for (const FigurePath& path : paths) all.insert(all.end(), path.edges.begin(), path.edges.end());
  return all;
}

std::vector<Edge> edges_of(const Reshaping& plan, const Affine& placement) {
  std::vector<Edge> edges;
  bool opens = false;
  for (std::size_t i = 0, next_bowl = 0; i < plan.pieces.size();) {
    Edge edge;
    std::size_t last = i + 1;
    if (next_bowl < plan.bowls.size() && plan.bowls[next_bowl].first == i) {
      const Bowl& bowl = plan.bowls[next_bowl];
      edge.bowl = {0, 0, placement * bowl.a, placement * bowl.b, placement * bowl.c};
      edge.factor = plan.factors[next_bowl];
      edge.planned = next_bowl++;
      last = bowl.last;
    }
    for (; i < last; ++i) {
      const ConvexPiece& piece = plan.pieces[i];
      opens = opens || piece.opens;
      if (piece.negligible) continue;
      if (std::exchange(opens, false)) edge.opener = edge.old.size();
      edge.old.push_back(placed(placement, normalized(piece.curve)));
      edge.sources.push_back(piece.source);
    }
    if (!edge.old.empty()) edges.push_back(std::move(edge));
  }
  if (opens && !edges.empty()) edges[0].opener = 0;
  return edges;
}

Edge joined_edges(const Figure& figure, std::span<const EdgeId> run) {
  Edge whole{.path = figure.edges[run[0]].path};
  for (const EdgeId id : run) {
    const Edge& edge = figure.edges[id];
    if (edge.opener != none) whole.opener = whole.old.size() + edge.opener;
    whole.old.insert(whole.old.end(), edge.old.begin(), edge.old.end());
    whole.sources.insert(whole.sources.end(), edge.sources.begin(), edge.sources.end());
    for (const CarriedPart& part : edge.parts)
      if (whole.parts.empty() || whole.parts.back().carrier != part.carrier)
        whole.parts.push_back(part);
  }
  return whole;
}

void link_edges(Figure& figure, FigurePath& path) {
  const std::size_t count = path.edges.size();
  path.length = 0;
  for (std::size_t i = 0; i < count; ++i) {
    Edge& edge = figure.edges[path.edges[i]];
    edge.before = i > 0 || path.is_loop ? path.edges[(i + count - 1) % count] : none;
    edge.after = i + 1 < count || path.is_loop ? path.edges[(i + 1) % count] : none;
    edge.along = path.length;
    path.length += rough_length(edge.old);
  }
}

void add_path(Figure& figure, FigurePath path, const Affine& placement) {
  std::vector<Edge> edges = edges_of(path.plan, placement);
  const std::vector<ConvexPiece>& pieces = path.plan.pieces;
  path.is_loop = !pieces.empty() && pieces.back().curve.end() == pieces.front().curve.start();
  path.has_ends = !path.is_loop && !edges.empty();
  Box box;
  for (const Edge& edge : edges) box = unite(box, hull_of(edge.old));
  path.size = longer_side(box);
  figure.paths.push_back(std::move(path));
  for (Edge& edge : edges) add_edge(figure, std::move(edge));
  link_edges(figure, figure.paths.back());
}

Figure figure_of(std::span<const Member> members, const Box& view, const LambdaChange& change) {
  Figure figure;
  for (std::size_t m = 0; m < members.size(); ++m) {
    const auto& [outline, is_fixed] = members[m];
    const Affine placement = placement_of(members[m]);
    const BowlRules rules = bowl_rules(*outline, change);
    for (std::size_t c = 0; c < outline->contours.size(); ++c) {
      add_path(figure,
               {.member = m,
                .contour = c,
                .plan = plan_contour(outline->contours[c], rules,
                                     is_fixed ? LambdaChange() : change, true),
                .is_fixed = is_fixed,
                .half_width = known_half_width(*outline) * magnification(placement)},
               placement);
      if (figure.paths.back().has_ends && is_only_filled(*outline))
        close_by_fill(figure, outline->contours[c].segments.size());
    }
  }
  Box content;
  for (const Edge& edge : figure.edges) content = unite(content, hull_of(edge.old));
  figure.size = longer_side(is_empty(view) ? content : view);
  figure.touch = touch_in_figure * figure.size;
  return figure;
}

Curves reshaped(const Edge& edge) {
  if (!edge.bowl || edge.factor == 1) return edge.old;
  if (edge.factor == 0) return {to_bezier(Line{edge.bowl->a, edge.bowl->c})};
  Curves curves = edge.old;
  for (Bezier& curve : curves) curve = normalized(mapped(*edge.bowl, edge.factor, curve));
  return curves;
}

StepBudget budget_for(const Figure& figure) {
  return StepBudget(limits::join_neighbours *
                    std::uint64_t{std::max(figure.edges.size(), limits::join_pieces)});
}

EdgeIndex::EdgeIndex(const Figure& figure)
    : figure_(figure),
      edges_(figure.edges_in_paths()),
      hulls_(boxes_of(figure.edges, [](const Edge& edge) { return hull_of(edge.old); })),
      tree_(tree_along_paths(boxes_of(
          edges_,
          [&](EdgeId id) {
            const double reach =
                std::max(figure.touch_between(id, id), figure.path_of(id).half_width);
            return Box{hulls_[id].min - Point{reach, reach}, hulls_[id].max + Point{reach, reach}};
          }))),
      budget_(budget_for(figure)) {}

template <class Test>
std::vector<EdgeId> EdgeIndex::near(const Box& box, Test test) {
  std::vector<EdgeId> found;
  tree_.search([&](std::size_t node) { return are_near(tree_.nodes()[node].box, box, 0); },
               [&](std::size_t item) {
                 budget_.spend(1);
                 if (const EdgeId id = edges_[item]; figure_.path_of(id).is_drawn() && test(id))
                   found.push_back(id);
               });
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<EdgeId> EdgeIndex::touching(EdgeId edge) {
  return near(hulls_[edge], [&](EdgeId other) {
    return figure_.edges[other].path != figure_.edges[edge].path &&
           squared_gap(hulls_[edge], hulls_[other]) <= square(figure_.touch_between(edge, other));
  });
}

std::vector<EdgeId> EdgeIndex::reaching(Point p) {
  return near({p, p}, [](EdgeId /*edge*/) { return true; });
}

}  // namespace conify::joins
