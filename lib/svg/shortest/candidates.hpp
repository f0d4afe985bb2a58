// The segments that could run between the nodes of a chain, as a graph whose edges cost a guess of
// their bytes. From each node, longer and longer spans are fitted until they miss. The cheapest
// routes from the start and to the end then give each edge its detour, by which the search ranks
// it.
#pragma once

#include "fit/simplify/bezier_fit.hpp"
#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

// In limits. The tangents of a shorter segment cannot be seen at a corner.
constexpr double short_span = 4;

// A bare cubic has its first control point on its start, which S draws after a line or an arc.
enum class Kind : std::uint8_t { line, circle, ellipse, quad, bare_cubic, cubic };

struct Candidate {
  int from, to;  // nodes
  Kind kind;
  bool is_own = false;  // it is the input's own segment
  bool is_level = false, is_upright = false;
  double cost = 0;            // in bytes
  double inner_bytes = 0;     // of those, for the numbers before the end point
  double detour = 0;          // how much more the best route through it costs than the best of all
  int span = -1, shape = -1;  // in the lists of the graph
};

struct Graph {
  std::vector<Candidate> candidates;  // by their ends
  std::vector<int> first_into;        // for each node, and one past the last
  std::vector<simplify::SampledSpan> spans;
  std::vector<simplify::BezierFit> beziers;
  std::vector<Arc> arcs;
};

// A guess of the bytes that a number will take at one limit.
class Prices {
 public:
  Prices(const Grid& grid, double limit);

  // With these, nearly every value has a number within the limit.
  int usual_decimals() const { return decimals_; }
  double of(double x) const;
  double of(Point p) const { return of(p.x) + of(p.y); }
  double of_line(Point step) const;

 private:
  const Grid& grid_;
  double limit_;
  int decimals_;
};

struct GraphRules {
  const Prices& prices;
  bool closes;  // a line to the last node is free
};

Graph graph_of(const simplify::GroupedContour& grouped, const simplify::Chain& chain,
               const GraphRules& rules);

}  // namespace conify::shortest
