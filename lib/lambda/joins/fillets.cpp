#include "lambda/joins/fillets.hpp"

#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

bool is_own_curve(const Edge& edge) { return !edge.is_line() && !edge.is_carried(); }

// The longest fillet that may lie beside the edge; 0 beside a line.
double room_beside(const Figure& figure, EdgeId id, bool is_at_end) {
  const std::vector<CarriedPart>& parts = figure.edges[id].parts;
  if (parts.empty()) return 0;
  return longest_fillet *
         rough_length(figure.edges[(is_at_end ? parts.back() : parts.front()).carrier].old);
}

bool is_fillet(const Figure& figure, std::span<const EdgeId> run) {
  const EdgeId before = figure.edges[run.front()].before, after = figure.edges[run.back()].after;
  if (!is_own_curve(figure.edges[run[0]]) || !figure.is_smooth(before, run.front()) ||
      !figure.is_smooth(run.back(), after))
    return false;
  double length = 0;
  for (const EdgeId id : run) length += rough_length(figure.edges[id].old);
  return length < std::max(room_beside(figure, before, true), room_beside(figure, after, false));
}

// The run is planned between two lines on its end tangents.
std::vector<Edge> as_fillet(const Figure& figure, std::span<const EdgeId> run,
                            const LambdaChange& change) {
  const Edge whole = joined_edges(figure, run);
  const double length = rough_length(whole.old);
  Contour contour{.start = start_of(whole.old) - length * heading_in(whole.old)};
  line_to(contour, start_of(whole.old));
  for (const Bezier& curve : whole.old) contour.segments.push_back({to_curve(curve)});
  line_to(contour, end_of(whole.old) + length * heading_out(whole.old));
  std::vector<Edge> edges = edges_of(plan_contour(contour, {}, change, true), {});
  edges.pop_back();
  edges.erase(edges.begin());
  std::size_t opener = whole.opener;
  for (Edge& edge : edges) {
    edge.path = whole.path;
    edge.planned = none;
    edge.is_cut = true;
    for (std::size_t i = 0; i < edge.sources.size(); ++i) {
      const std::size_t curve = edge.sources[i] - 1;
      edge.sources[i] = whole.sources[curve];
      if (curve < opener) continue;
      edge.opener = i;
      opener = none;
    }
  }
  return edges;
}

}  // namespace

void recut_fillets(Figure& figure, const LambdaChange& change) {
  // Edges that others refer to have to stay.
  std::vector<bool> is_tied(figure.edges.size());
  for (const EdgeId id : figure.edges_in_paths()) {
    const Edge& edge = figure.edges[id];
    for (const CarriedPart& part : edge.parts) is_tied[part.carrier] = true;
    if (edge.twin != none) is_tied[id] = is_tied[edge.twin] = true;
  }
  for (FigurePath& path : figure.paths) {
    if (ranges::none_of(path.edges, [&](EdgeId id) { return figure.edges[id].is_carried(); }))
      continue;
    const auto goes_on = [&](EdgeId a, EdgeId b) {
      return is_own_curve(figure.edges[a]) && is_own_curve(figure.edges[b]) &&
             figure.is_smooth(a, b);
    };
    std::vector<EdgeId> edges;
    for (std::vector<EdgeId>& run : runs_of(path, goes_on)) {
      if (is_fillet(figure, run) &&
          ranges::none_of(run, [&](EdgeId id) { return bool{is_tied[id]}; })) {
        for (Edge& edge : as_fillet(figure, std::exchange(run, {}), change)) {
          run.push_back(figure.edges.size());
          figure.edges.push_back(std::move(edge));
        }
      }
      edges.insert(edges.end(), run.begin(), run.end());
    }
    path.edges = std::move(edges);
    link_edges(figure, path);
  }
}

}  // namespace conify::joins
