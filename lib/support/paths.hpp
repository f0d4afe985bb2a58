// The parts of a path whose separator is a slash. Nothing here looks at a disk.
#pragma once

#include <string>
#include <string_view>

namespace conify::paths {

// With its slash; empty for a bare name.
inline std::string folder(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

inline std::string name(std::string_view path) {
  return std::string(path.substr(path.rfind('/') + 1));
}

// With its dot. The dot that starts a hidden name begins none.
inline std::string extension(std::string_view path) {
  const std::string last = name(path);
  const std::size_t dot = last.rfind('.');
  return dot == std::string::npos || dot == 0 || last == ".." ? "" : last.substr(dot);
}

inline std::string without_extension(std::string_view path) {
  return std::string(path.substr(0, path.size() - extension(path).size()));
}

inline std::string inside(std::string folder, std::string_view name) {
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  return folder.append(name);
}

}  // namespace conify::paths
