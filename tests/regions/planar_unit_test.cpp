// Polygons that cross become edges that meet only at their ends.
#include <map>

#include "regions/planar.hpp"
#include "support/forms.hpp"

namespace conify::test {
namespace {

using Vertex = std::pair<std::int64_t, std::int64_t>;
using PlanarEdge = std::pair<Vertex, Vertex>;

std::vector<PlanarEdge> planar(const Contours& contours) {
  const regions::Polygons polygons = regions::polygons_of(regions::listed(contours), {0.1});
  const auto vertex = [](Point p) { return Vertex(std::llround(p.x), std::llround(p.y)); };
  std::vector<PlanarEdge> edges;
  for (const auto& edge : regions::planar_edges(polygons, polygons.accuracy.weld()))
    edges.emplace_back(vertex(edge.a), vertex(edge.b));
  return edges;
}

// Exact, in whole numbers.
int side(const PlanarEdge& edge, Vertex p) {
  const auto [a, b] = edge;
  const std::int64_t area =
      (b.first - a.first) * (p.second - a.second) - (b.second - a.second) * (p.first - a.first);
  return area > 0 ? 1 : area < 0 ? -1 : 0;
}

bool is_inside(const PlanarEdge& edge, Vertex p) {
  return side(edge, p) == 0 && std::min(edge.first, edge.second) < p &&
         p < std::max(edge.first, edge.second);
}

bool meet_inside(const PlanarEdge& e, const PlanarEdge& f) {
  return is_inside(e, f.first) || is_inside(e, f.second) ||
         (side(e, f.first) * side(e, f.second) < 0 && side(f, e.first) * side(f, e.second) < 0);
}

TEST(PlanarEdges, TwoSquaresAreCutAtBothCrossings) {
  EXPECT_EQ(planar(parse_path("M0 0H4V4H0ZM2 2H6V6H2Z")).size(), 12U);
}

TEST(PlanarEdges, ACurveAndItsCopyGetTheSameEdgesHoweverTheyAreCut) {
  // The second is the first in reverse, cut in half by de Casteljau's rule.
  std::map<PlanarEdge, int> balance;
  for (const auto& [a, b] : planar(parse_path("M0 0Q8 16 16 0ZM16 0Q12 8 8 8Q4 8 0 0Z")))
    balance[std::minmax(a, b)] += a < b ? 1 : -1;
  EXPECT_GT(balance.size(), 3U);
  for (const auto& [edge, count] : balance) EXPECT_EQ(count, 0);
}

TEST(PlanarEdges, ScribblesStayClosedAndMeetOnlyAtEnds) {
  Random random(34);
  for (int i = 0; i < 12; ++i) {
    const std::string data = random_form(random, 5, true) + random_form(random, 5, true);
    const std::vector<PlanarEdge> edges = planar(parse_path(data));
    std::map<Vertex, int> balance;
    int faults = 0;
    for (const PlanarEdge& edge : edges) {
      ++balance[edge.first];
      --balance[edge.second];
      for (const PlanarEdge& other : edges) faults += meet_inside(edge, other) ? 1 : 0;
    }
    EXPECT_EQ(faults, 0) << data;
    for (const auto& [vertex, count] : balance) EXPECT_EQ(count, 0) << data;
  }
}

}  // namespace
}  // namespace conify::test
