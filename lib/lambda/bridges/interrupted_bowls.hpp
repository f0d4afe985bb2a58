// Lambda on a glyph whose overlaps have been merged, so that its Ø gets the form of its O.
//
// 1. Each gap in a bowl is bridged (bridges.hpp).
// 2. That parts the glyph into whole bowls and the strokes that cross them (unmerging.hpp). Each is
//    reshaped and guarded by itself.
// 3. The sides of the strokes are cut or drawn out to the new bowls (crossings.hpp), and all is
//    merged again (merging.hpp). A bridge is given up if that fails, or if its stroke has run into
//    another part (clearance.hpp).
#pragma once

#include "lambda/outline_plan.hpp"

namespace CONIFY_NAMESPACE {

Warnings reshape_with_bridges(Outline& glyph, const LambdaChange& change);

}  // namespace CONIFY_NAMESPACE
