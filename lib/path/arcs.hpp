// Regions and lambda work on conics. This makes arcs of them again.
#pragma once

#include "path/state.hpp"

namespace CONIFY_NAMESPACE {

enum class ArcsFrom {
  own_ellipse,  // only conics that still lie on the arc that they came from
  other_kinds,  // all that did not come from a conic
  all
};

// Each arc is within the limit of its conics. It has the radii of its origin, if those will do.
void restore_arcs(std::vector<Contour>& contours, const OriginTable& table, ArcsFrom which,
                  double limit);

// The part between two ascending parameters, of the same kind.
Curve part_between(const Curve& curve, double from, double to);

}  // namespace CONIFY_NAMESPACE
