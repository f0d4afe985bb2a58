// A contour as refitting sees it: stretches that each may stay one segment, and what has to hold at
// the bends between them.
#pragma once

#include "fit/simplify/source_segments.hpp"
#include "fit/simplify/usage.hpp"

namespace conify::refit {

// No angle is larger, so this allows any.
constexpr double any_angle = 4;

struct Bend {
  enum class Kind {
    smooth,
    facet,  // in a polyline that stands for a curve; a line may kink there, up to the sway
    corner
  };

  Point in{}, out{};  // unit tangents
  Kind kind = Kind::smooth;
  bool forced = false;      // a segment must end here
  bool shown = false;       // a cap, join or marker shows its tangents, however short the segments
  double kink = any_angle;  // the angle at which two new segments may meet here
  double sway = any_angle;  // how far the tangent of one may turn from the contour's
};

// One leg with the specks beside it, or lines that are all close to their chord.
struct Stretch {
  std::size_t first = 0, last = 0;  // the legs [first, last)
  std::size_t main = 0;             // the longest of them
  double length = 0;
  bool is_chord = false;
  bool is_facet = false;
  bool is_edge = false;  // a straight edge, which must stay a line
  bool is_level = false, is_upright = false;
  Bend bend{};  // at its start
};

struct Course {
  std::vector<Leg> legs;
  std::vector<Stretch> stretches;
  Bend end{};
  double limit = 0;             // how far a fit may be from the legs
  bool returns = false;         // it ends where it starts
  bool is_loop = false;         // and has no ends to show
  bool closes_by_line = false;  // its last leg is the line that closing draws
  bool keeps_nodes = false;

  const Bend& bend(std::size_t i) const { return i < stretches.size() ? stretches[i].bend : end; }
};

// The one segment that is close to the stretch.
Leg own_leg(const Course& course, const Stretch& stretch);

// A fit that is within `course.limit` of its legs is within `limit` of the contour. It has no
// stretches if the contour has no length.
Course course_of(const Contour& contour, const Usage& usage, double limit);

// Makes a loop begin with this stretch.
void begin_at(Course& course, std::size_t stretch);

// The end of the part that starts at this stretch. Long contours are fitted part by part, so that
// time and memory grow in proportion.
std::size_t end_of_part(const Course& course, std::size_t first);

}  // namespace conify::refit
