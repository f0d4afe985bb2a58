// Splits a command line into options and operands, and takes every value as it is typed. CLI11
// reads [a] as a list and 010 as octal, and getopt_long would make every abbreviation an option.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/option_table.hpp"

namespace cli {

// Exit status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

using conify::Topic;

struct Switch {
  Topic topic;
  std::string_view name{};
  char letter = 0;
  std::string_view value{};  // what stands for its value in the help; empty for a flag
  std::string_view help{};
  bool repeats = false;
};

struct Word {
  std::string_view option;  // its name; empty for an operand
  std::string value;
};

// Those of an --arg-file.
std::vector<std::string> argument_lines(const std::string& path);

// In order, without the flags that are turned off. --arg-file gives way to the lines of its file.
std::vector<Word> scan(std::vector<std::string> arguments, std::span<const Switch> switches);

// The switches under their topics.
std::string describe(std::span<const Switch> switches);

}  // namespace cli
