// GDEF, GSUB and GPOS for one location of a variable font. HarfBuzz's subsetter can do this too,
// but drops kerning that is 0 at the default, corrections by size, and languages and scripts.
#pragma once

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// Afterwards nothing in them varies. Every script, language, feature and lookup stays. Axes that
// the location lacks are at their default.
void pin_layout(std::span<const int> location, Tables& tables);

}  // namespace CONIFY_NAMESPACE
