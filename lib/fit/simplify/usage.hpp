// What a viewer shows of an outline besides its form. A fit that chooses its own nodes keeps that.
#pragma once

#include "conify/outline.hpp"

namespace conify::simplify {

struct Usage {
  bool stroked = false;
  double half_width = 0;                         // infinity if it is not known
  bool sharp_caps = false, sharp_joins = false;  // they may be other than round
  double least_mitre_limit = 4, most_mitre_limit = 4;
  bool keeps_start = false;  // a closed contour must not begin at another node
  bool keeps_nodes = false;  // each segment must stay one segment of its kind
  bool oriented = false;     // markers or followers take their direction from it

  bool shows_tangents() const { return sharp_caps || sharp_joins || oriented; }
};

// The most that may be so, where only the outline is known.
inline Usage usage_of(const Outline& outline) {
  const Shown& shown = outline.shown;
  return {.stroked = shown.stroke_width > 0,
          .half_width = shown.stroke_width / 2,
          .sharp_caps = shown.tangents,
          .sharp_joins = shown.tangents,
          .keeps_nodes = shown.nodes};
}

}  // namespace conify::simplify
