// Patterns of file names. Windows' shells leave them to the program, and so do quotes.
#pragma once

#include <string>
#include <vector>

namespace conify::system {

inline bool has_wildcard(std::string_view path) {
  return path.find_first_of("*?") != std::string_view::npos;
}

// The paths that match, in the order of their names. * stands for any characters of one name and ?
// for one, but neither for a dot at its start. A path that exists or matches nothing gives itself.
std::vector<std::string> expand_wildcards(const std::string& path);

}  // namespace conify::system
