#include "support/fill.hpp"

#include <algorithm>
#include <array>

namespace conify::test {
namespace {

struct RowCrossing {
  double x;
  int step;  // what it adds to the winding number of the points to its left
  std::size_t outline;
};

void add_crossings(const std::vector<Line>& edges, double y, std::size_t outline,
                   std::vector<RowCrossing>& out) {
  for (const auto& [a, b] : edges)
    if ((a.y <= y) != (b.y <= y))
      out.push_back({a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), b.y > a.y ? 1 : -1, outline});
}

}  // namespace

std::vector<Line> polygon_edges(const Contours& contours) {
  std::vector<Line> edges;
  for (const Contour& contour : contours) {
    Point from = contour.start;
    for (const Segment& segment : contour.segments) {
      const int steps = std::holds_alternative<Line>(segment.curve) ? 1 : 256;
      for (int i = 1; i <= steps; ++i) {
        edges.push_back({from, evaluate(segment.curve, 1.0 * i / steps)});
        from = edges.back().b;
      }
    }
    edges.push_back({from, contour.start});
  }
  return edges;
}

double area_apart(const Contours& a, const Contours& b, FillRule rule) {
  constexpr int rows = 1000;
  const std::array edges{polygon_edges(a), polygon_edges(b)};
  double top = 1e300, bottom = -1e300, sum = 0;
  for (const std::vector<Line>& each : edges) {
    for (const Line& edge : each) {
      top = std::min(top, edge.a.y);
      bottom = std::max(bottom, edge.a.y);
    }
  }
  const double height = (bottom - top) / rows;
  const auto is_filled = [&](int winding) {
    return rule == FillRule::evenodd ? winding % 2 != 0 : winding != 0;
  };
  for (int row = 0; row < rows; ++row) {
    std::vector<RowCrossing> crossings;
    for (const std::size_t i : {0, 1})
      add_crossings(edges[i], top + (row + 0.5) * height, i, crossings);
    std::sort(crossings.begin(), crossings.end(),
              [](const RowCrossing& p, const RowCrossing& q) { return p.x < q.x; });
    std::array<int, 2> windings{};
    for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
      windings[crossings[i].outline] -= crossings[i].step;
      if (is_filled(windings[0]) != is_filled(windings[1]))
        sum += (crossings[i + 1].x - crossings[i].x) * height;
    }
  }
  return sum;
}

int winding_number(const std::vector<Line>& edges, Point p) {
  std::vector<RowCrossing> crossings;
  add_crossings(edges, p.y, 0, crossings);
  int winding = 0;
  for (const RowCrossing& crossing : crossings) winding += crossing.x > p.x ? crossing.step : 0;
  return winding;
}

}  // namespace conify::test
