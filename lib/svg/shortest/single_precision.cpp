#include "svg/shortest/single_precision.hpp"

#include "geometry/plane.hpp"
#include "outline/tolerance.hpp"
#include "svg/path/arc_spelling.hpp"

namespace conify::shortest {
namespace {

// What reading the numbers and evaluating one segment may add, in steps of single precision.
constexpr double steps_in_a_segment = 12;
// The pen may drift by the usual share of the limit, or by some steps if that is more, but never by
// more than the largest share.
constexpr double usual_drift = 0.004, drift_steps = 4, largest_drift = 0.1;
constexpr float largest_exact_radius = 1000;

// Chromium divides the ends by the radius, and takes the centre's height as the root of what their
// distance lacks. With exact ends on one axis, whether it lacks anything can be worked out.
bool is_exact_half_circle(const Arc& arc) {
  const bool level = arc.from.y == arc.to.y;
  if (arc.radii.x != arc.radii.y || !(level || arc.from.x == arc.to.x)) return false;
  const auto from = static_cast<float>(level ? arc.from.x : arc.from.y);
  const auto to = static_cast<float>(level ? arc.to.x : arc.to.y);
  const float radius = std::abs(to - from) / 2;
  if (radius > largest_exact_radius || !(arc.radii.x == radius || (arc.radii.x == 1 && radius > 1)))
    return false;
  const float inverse = 1 / radius;
  return std::abs(to * inverse - from * inverse) >= 2;
}

}  // namespace

SinglePrecision::SinglePrecision(double limit, double magnitude, bool is_seam)
    : step_(single_precision_step(magnitude)),
      most_drift_(
          std::min(std::max(usual_drift * limit, drift_steps * step_), largest_drift * limit)),
      reserve_(std::min(std::numbers::sqrt2 * most_drift_ + steps_in_a_segment * step_, limit / 4)),
      is_seam_(is_seam) {}

// Let the ellipse be the unit circle, with half the chord at `reach`. Rounding changes the reach by
// up to e, and the centre's height sqrt(1 - reach^2) then by up to sqrt(2 e).
double SinglePrecision::arc_error(const Arc& arc, bool exact) const {
  if (is_misdrawn_by_rounding(arc)) return infinity;
  if (exact && !is_seam_ && is_exact_half_circle(arc)) return 0;
  Point half = (arc.to - arc.from) / 2;
  if (arc.rotation != 0) half = rotated(half, direction(radians(-arc.rotation)));
  const double reach = length({half.x / arc.radii.x, half.y / arc.radii.y});
  const Point radii = std::max(reach, 1.0) * arc.radii;
  const double larger = std::max(radii.x, radii.y), smaller = std::min(radii.x, radii.y);
  // Radii that are clearly too small grow to fit the ends as they were rounded.
  constexpr double clearly_too_small = 1.001;
  const double roundings = reach > clearly_too_small ? 1 : 2;
  const double far = std::max(magnitude(arc.from), magnitude(arc.to));
  const double e = 0x1p-24 * (roundings * far / smaller + 2);
  const double height = std::sqrt(std::max(1 - square(reach), 0.0));
  const double rise = std::min(std::sqrt(2 * e), 2 * e / height);
  const double tilt = arc.large ? 2 * e / std::min(reach, 1.0) : 0;
  return std::max(larger * (rise + tilt) - steps_in_a_segment * step_, 0.0);
}

}  // namespace conify::shortest
