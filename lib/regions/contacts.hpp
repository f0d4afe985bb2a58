// Where the curves of one path cross or touch those of another. Contours may be open.
#pragma once

#include "regions/painting.hpp"

namespace conify::regions {

// A place on the segment that has this origin.
struct Spot {
  std::uint32_t origin;
  double t;
};

struct Contact {
  Spot own, other;
  bool leads_inside;  // until the next one, the contour runs in the other's fill, or on its border
};

// For each of the own contours, in order along it. Where the two run together, there is one at each
// end of that. Without a fill, an open contour of the other has no closing line.
std::vector<std::vector<Contact>> contacts_of(std::span<const Contour> own,
                                              std::span<const Contour> other,
                                              std::optional<Winding> fill, double limit);

}  // namespace conify::regions
