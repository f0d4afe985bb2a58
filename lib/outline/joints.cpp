#include "outline/joints.hpp"

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

Joint joint_between(const Segment& before, const Segment& after) {
  if (is_cut(before, after)) return Joint::cut;
  const Point in = end_tangent(to_bezier(before.curve)),
              out = start_tangent(to_bezier(after.curve));
  if (!joins_smoothly(unit(in), unit(out))) return Joint::corner;
  return is_implied(before.curve, after.curve) ? Joint::implied : Joint::smooth;
}

}  // namespace CONIFY_NAMESPACE
