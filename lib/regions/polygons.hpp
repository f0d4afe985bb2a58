// Contours as polygons on a grid, whose edges know the curves that they stand for.
#pragma once

#include <exception>
#include <optional>
#include <span>
#include <vector>

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"
#include "regions/batches.hpp"
#include "regions/grid.hpp"
#include "support/limits.hpp"

namespace conify::regions {

using Index = std::uint32_t;

// A segment of the input, or one of the conics of an arc.
struct SourceCurve {
  Bezier bezier;
  Index contour;
  const Segment* segment;  // null for the line that closes the contour
  Index part, parts;       // of the segment
  std::uint32_t origin;
  Index previous;  // the curve before it in its contour

  // That of its segment, where an arc runs at an even angle.
  double segment_parameter(double t) const;
};

// Each contour is closed by a line. Curves that are mere points are left out.
std::vector<SourceCurve> source_curves(const ContourList& contours);

struct GridEdge {
  Point a, b;  // on the grid
  Index curve;
  // Another edge is within reach. Only then does it surely follow its curve closely.
  bool is_crowded;
  bool is_settled = false;  // a round of snapping has left it as it was
  double from, to;          // it stands for this part of the curve, or for some of that
};

struct Polygons {
  Accuracy accuracy;
  IntegerGrid grid{};
  double size = 0;  // the longer side of their box
  std::vector<SourceCurve> curves{};
  std::vector<GridEdge> edges{};  // contour by contour, each closed
  std::vector<std::pair<Index, Index>> close_edges{};
};

struct TooManyMeetings : std::exception {};

// They refer to the contours. Throws an Error if the curves cross too often, or are too large for
// the limit; and TooManyMeetings as soon as more pairs of them come close than `meetings` allows.
Polygons polygons_of(const ContourList& contours, Accuracy accuracy,
                     std::optional<limits::Allowance> meetings = {});

}  // namespace conify::regions
