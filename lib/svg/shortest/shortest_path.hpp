// An outline to the fewest bytes of path data, within what is left of its tolerance.
#pragma once

#include "outline/paint.hpp"
#include "svg/path/writer.hpp"

namespace conify::shortest {

// Where the search cannot hold the detail or the tolerance, this is what write_path() gives.
WrittenPath write_shortest_path(const Outline& outline);

}  // namespace conify::shortest
