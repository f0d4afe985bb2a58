// An outline to the fewest bytes of path data, within what is left of its tolerance. Each contour
// takes these steps:
//
// 1. fit/simplify groups its segments, and gives the nodes at which a segment may end.
// 2. candidates.hpp fits lines, arcs and Béziers between those nodes, and guesses their bytes.
// 3. search.hpp walks through that graph. For each candidate it takes end points with short numbers
//    (endpoints.hpp), and then the shortest control points (controls.hpp) or radii (radii.hpp).
// 4. acceptance.hpp checks the tangents of each command as it is printed, and proves its distance.
//
// Only the last step carries the tolerance. The thresholds of the others change bytes and time.
//
// Where no state of the search holds, it goes back a few nodes and allows longer detours, then a
// wider beam, and at last all digits. If that fails too, the plain writer spells the path.
#pragma once

#include "svg/path/writer.hpp"

namespace conify::shortest {

// Where the search cannot hold the detail or the tolerance, this is what write_path() gives.
WrittenPath write_shortest_path(const Outline& outline, const seams::Constraints& constraints);

}  // namespace conify::shortest
