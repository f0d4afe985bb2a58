// An outline to the fewest bytes of path data, within what is left of its tolerance.
#pragma once

#include "fit/simplify/usage.hpp"
#include "svg/path/writer.hpp"

namespace conify::shortest {

// Where the search cannot hold the usage or the tolerance, this is what write_path() gives.
WrittenPath write_shortest_path(const Outline& outline, const simplify::Usage& usage);

}  // namespace conify::shortest
