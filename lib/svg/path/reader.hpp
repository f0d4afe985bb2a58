// SVG path data to contours.
#pragma once

#include <string_view>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

struct PathData {
  std::vector<Contour> contours;
  std::size_t vertices = 0;  // where markers go: one for each command
  std::string_view unread;   // from the command with the first error on; empty if there is none
};

// Reads up to the first error, as renderers do.
PathData read_path(std::string_view data);

// For data without a document, where an error is refused.
std::vector<Contour> read_whole_path(std::string_view data);

}  // namespace CONIFY_NAMESPACE
