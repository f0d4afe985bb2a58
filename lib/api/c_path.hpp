// Paths for the functions that a plugin is given.
#pragma once

#include "conify/path.h"
#include "conify/path.hpp"

namespace CONIFY_NAMESPACE {

// Throws if they are not valid.
Path path_from(const conify_segment* segments, std::size_t count, std::uint32_t fill_rule);

const conify_path_functions& path_functions();

}  // namespace CONIFY_NAMESPACE
