#include "system/process.hpp"

#include <csignal>

namespace conify::system {

std::vector<std::string> start_program(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv + 1, argv + argc};
}

std::vector<std::string> expand_wildcards(const std::string& path) { return {path}; }

}  // namespace conify::system
