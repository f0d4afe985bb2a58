// Union, difference, intersection and exclusion, of any number of operands.
#pragma once

#include "regions/union.hpp"

namespace conify::regions {

struct Operand {
  Region region;       // its contours may overlap
  bool paints = true;  // else it cuts a hole into those before it
  Winding inside = Winding::positive;
};

// The largest of their errors.
double error_of(std::span<const Operand> operands);

// With the paint on the left of each contour. The operands' own errors count against the limit.
Region combined(std::vector<Operand> operands, double limit, Blend blend = Blend::top,
                Nodes kept = Nodes::corners);

// The same by the top operand, for true regions. So if only one counts, it comes back as it is.
Region stacked(std::vector<Operand> operands, double limit);

}  // namespace conify::regions
