// The tags of a flattened document.
#pragma once

#include "svg/flat/kept_scenes.hpp"

namespace CONIFY_NAMESPACE {

std::string root_tag(const Resolved& document, const KeptScenes& kept);

// With its title and description.
std::string symbol_start(const Resolved& document, ElementId symbol);

std::string group_tag(double opacity);

// Up to its path data.
std::string path_start(const Ink& ink);

}  // namespace CONIFY_NAMESPACE
