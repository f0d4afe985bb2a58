// The first step of simplifying. A contour's segments are gathered into groups that each may become
// one segment, and each joint between two groups gets a rule for the tangents that may meet there.
#pragma once

#include "fit/simplify/source_segments.hpp"
#include "outline/paint.hpp"
#include "outline/pins.hpp"

namespace conify::simplify {

// No angle is larger and no cosine smaller, so these allow any tangent.
constexpr double any_angle = 4;
constexpr Point any_turn{-2, 0};

struct JointRule {
  enum class Kind {
    smooth,
    facet,  // in a polyline that stands for a curve; a line may kink there, up to the tilt
    corner
  };

  Point in{}, out{};  // unit tangents
  Kind kind = Kind::smooth;
  bool forced = false;      // a segment must end here
  bool shown = false;       // a cap, join or marker shows its tangents, however short the segments
  double kink = any_angle;  // the angle at which two new segments may meet here
  double tilt = any_angle;  // how far the tangent of one may turn from the contour's
  Pin pin{};
  bool may_slide = false;  // although it is forced: only the line that it lies on is pinned
};

// For an end of a piece that is cut out of a contour.
struct CutRule {
  double tilt = any_angle;
  bool shown = false;
};
using CutRules = std::array<CutRule, 2>;

// What other contours ask of this one.
struct FixedNodes {
  const Pins* pins = nullptr;
  std::optional<CutRules> ends{};  // if it is such a piece

  Pin pin_at(Point node) const { return pins != nullptr ? pins->at(node) : Pin{}; }
};

// Input segments that may become one: a segment with its very short neighbours, or lines that are
// nearly collinear.
struct SegmentGroup {
  std::size_t first = 0, last = 0;  // the curves [first, last)
  std::size_t main = 0;             // the longest of them
  double length = 0;
  bool is_chord = false;                      // one line stands for it
  bool is_facet = false;                      // that line is one of many that stand for a curve
  bool is_edge = false;                       // a straight edge, which must stay a line
  bool is_level = false, is_upright = false;  // such an edge must stay exactly so
  JointRule joint{};                          // at its start
};

struct GroupedContour {
  std::vector<PathCurve> curves;
  std::vector<SegmentGroup> groups;
  JointRule end{};
  double limit = 0;             // how far a fit may be from the curves
  bool returns = false;         // it ends where it starts
  bool is_loop = false;         // and has no ends to show
  bool closes_by_line = false;  // its last curve is the line that closing draws
  bool keeps_nodes = false;     // markers or dashes show each of them
  FixedNodes constraints{};

  const JointRule& joint(std::size_t i) const { return i < groups.size() ? groups[i].joint : end; }
};

// The one segment that is close to the group.
PathCurve own_curve(const GroupedContour& grouped, const SegmentGroup& group);

// From the start of its first curve to the end of its last.
Line chord_of(const GroupedContour& grouped, const SegmentGroup& group);

// A fit that is within `GroupedContour::limit` of its curves is within `limit` of the contour. It
// has no groups if the contour has no length.
GroupedContour group_segments(const Contour& contour, const VisibleDetail& detail, double limit,
                              const FixedNodes& constraints = {});

// Makes a loop begin with this group.
void begin_at(GroupedContour& grouped, std::size_t group);

// The end of the part that starts at this group. Long contours are fitted part by part, so that
// time and memory grow in proportion.
std::size_t end_of_part(const GroupedContour& grouped, std::size_t first);

}  // namespace conify::simplify
