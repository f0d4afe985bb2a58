// Icons that a map knows under another spelling of their names.
#pragma once

#include "icons/code_points.hpp"

namespace CONIFY_NAMESPACE {

// Gives each name that the map lacks the code of its decomposed form, or of what fantasticon makes
// of it, unless another icon has that code. The names are composed.
void adopt_respelled(const std::vector<std::string>& names, CodePoints& map);

}  // namespace CONIFY_NAMESPACE
