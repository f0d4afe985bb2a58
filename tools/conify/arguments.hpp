// The command line.
#pragma once

#include <conify/convert.hpp>

#include <optional>
#include <stdexcept>

namespace cli {

// Exit status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Arguments {
  std::vector<std::string> inputs;
  std::string output;   // empty for standard output
  std::string preview;  // empty for none
  bool in_place = false, strict = false, quiet = false;
  conify::Options options;
};

// Nothing if the request was for help, the version or the list of passes, and is answered.
std::optional<Arguments> parse_arguments(int argc, char** argv);

// The extension in lower case, with its dot.
std::string extension_of(const std::string& path);

}  // namespace cli
