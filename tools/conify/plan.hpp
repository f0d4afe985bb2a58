// Where each input goes. All of it is settled before anything is written.
#pragma once

#include <set>

#include "inputs.hpp"

namespace cli {

struct FileJob {
  Input input;
  std::string target;  // a folder for svg_per_glyph; empty for standard output
  conify::OutputFormat format;
  std::optional<bool> gzip{};
};

struct Plan {
  std::vector<FileJob> jobs;
  std::set<FileIdentity> inputs;
  bool fresh = false;          // the output folder does not exist yet
  bool only_previews = false;  // the jobs run for their messages, and have no target
};

// Throws a UsageError if two outputs collide, or one would replace an input.
Plan make_plan(const Arguments& arguments, Inputs inputs);

}  // namespace cli
