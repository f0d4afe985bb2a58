// What a static instance is called, and how it is linked to the others of its family.
#pragma once

#include "font/sfnt/axes.hpp"
#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// Sets the names, STAT, the weight and width classes, the style bits, the italic angle and the
// caret.
void store_style(const DesignSpace& space, const std::vector<double>& position, Tables& tables);

}  // namespace CONIFY_NAMESPACE
