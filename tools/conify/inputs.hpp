// From the names on the command line to the files to convert.
#pragma once

#include "arguments.hpp"
#include "system/files.hpp"

namespace cli {

using conify::system::FileIdentity;
using conify::system::identity_of;
using conify::system::Kind;
using conify::system::kind_of;

struct Input {
  std::string path;
  std::string relative;  // its place in an output folder
  bool in_folder = false;
  conify::InputFormat format = conify::InputFormat::unknown;
  std::optional<FileIdentity> identity{};  // if there is an output that could replace it
  // Of a stream, which can be read only once.
  std::optional<std::string> content{};
};

struct Inputs {
  std::vector<Input> files;
  std::vector<conify::Diagnostic> failures;  // of folders and streams that cannot be read
  bool has_folder = false;
};

// Folders give their SVG files and fonts, in the order of their names.
Inputs find_inputs(const Arguments& arguments);

conify::Result<std::string> content_of(const Input& input);

// The warning for folders that give no input.
conify::Diagnostic nothing_found(const Arguments& arguments);

}  // namespace cli
