// The shortest text for a part of a contour, by a beam search over its graph.
#pragma once

#include "svg/shortest/acceptance.hpp"

namespace conify::shortest {

// The states from the start, which comes first, to the last node; none if the search is stuck. The
// first part of a contour begins with a move.
std::vector<State> search(const SearchedPart& part, const Graph& graph, const State& start);

}  // namespace conify::shortest
