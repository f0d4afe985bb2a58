// The path of one end of a pen: a line of fixed length that is carried along curves, square to
// them. With the curves themselves it winds once round all that the pen sweeps.
#pragma once

#include <span>

#include "regions/border.hpp"

namespace conify::regions {

struct Pen {
  double radius;  // how far it reaches to the right
  LineJoin join = LineJoin::round;
  double miter_limit = 4;
};

class OffsetPath {
 public:
  // It starts beside `start`, and stays within the limit of the true offset. The contours that it
  // adds to `out` overlap, and their positive winding numbers are what is painted.
  OffsetPath(const Pen& pen, double limit, Point start, Point heading, Region& out);

  // Each curve is joined to what came before it. None may be a mere point. What the pen's end draws
  // meanwhile gets this origin.
  void follow(std::span<const Bezier> curves, LineJoin join, std::uint32_t origin = 0);
  // Turns the pen round, to the other side.
  void cap(LineCap cap);
  void close() &&;

 private:
  Point beside(Point position, Point heading) const {
    return position - pen_.radius * perpendicular(heading);
  }
  void turn_to(Point heading, LineJoin join);
  void swivel_to(Point heading);
  bool is_turn(Point heading) const;
  // What the pen's end draws as the heading turns left.
  std::vector<Bezier> arc_between(Point from, Point end) const;
  void add_arc_to(Point heading);
  void add_curve(const Bezier& curve, int depth);
  bool add_circular(const Bezier& curve);
  void add_folded(const Bezier& offset, const std::vector<Point>& centres);
  void add(Bezier piece);
  void add_point(Point p);

  Pen pen_;
  double limit_;
  Point position_, heading_, first_heading_;
  std::vector<Bezier> pieces_;
  std::vector<std::uint32_t> origins_;  // of the pieces that have one
  Point end_;                           // of the pieces
  Region& out_;
};

// The drawn curves of a contour, without those that have no length to speak of.
std::vector<Bezier> curves_with_length(const Contour& contour, double limit);

}  // namespace conify::regions
