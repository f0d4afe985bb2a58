// Curves that all lie beyond one side of the box can give way to one line, which stays there too.
#include "regions/cropping.hpp"

#include "geometry/winding.hpp"
#include "outline/contours.hpp"

namespace conify::regions {
namespace {

// One bit for each side of the box that the curve lies beyond, as in Cohen and Sutherland's
// clipping.
unsigned outcode(const Curve& curve, const Box& box) {
  const Box own = bounds(curve);
  return (own.max.x < box.min.x ? 1U : 0U) | (own.min.x > box.max.x ? 2U : 0U) |
         (own.max.y < box.min.y ? 4U : 0U) | (own.min.y > box.max.y ? 8U : 0U);
}

Contour frame_of(const Box& box, int winding) {
  Contour frame{.start = box.min, .closed = true};
  for (const Point corner : {Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}})
    line_to(frame, corner);
  if (winding < 0) turn_round({&frame, 1});
  return frame;
}

}  // namespace

std::vector<Contour> cropped(std::span<const Contour> contours, const Box& box) {
  std::vector<Contour> near;
  int winding = 0;  // of the others
  for (const Contour& contour : contours) {
    Contour shorter{.start = contour.start, .closed = true};
    bool is_near = false;
    unsigned shared = 0;  // by all that the last line stands for
    for (const Segment& segment : drawn_segments(contour)) {
      const unsigned code = outcode(segment.curve, box);
      is_near = is_near || code == 0;
      const bool goes_on = (shared & code) != 0;
      shared = goes_on ? shared & code : code;
      if (goes_on) shorter.segments.pop_back();
      if (code == 0) {
        shorter.segments.push_back(segment);
      } else {
        line_to(shorter, end_point(segment.curve));
      }
    }
    if (is_near) {
      near.push_back(std::move(shorter));
      continue;
    }
    for (const Segment& line : shorter.segments)
      winding += ray_crossings(to_bezier(line.curve), box.min);
  }
  near.insert(near.end(), std::abs(winding), frame_of(box, winding));
  return near;
}

}  // namespace conify::regions
