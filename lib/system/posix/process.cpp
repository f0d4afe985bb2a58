#include "system/process.hpp"

#include <csignal>

namespace conify::system {

std::vector<std::string> start_program(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv + 1, argv + argc};
}

}  // namespace conify::system
