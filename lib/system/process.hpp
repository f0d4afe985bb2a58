// The start of a program.
#pragma once

#include <string>
#include <vector>

namespace conify::system {

// Makes the standard streams pass bytes as they are, and a write past the limit on file size fail
// like any other. Returns the arguments after the program's name, as UTF-8.
std::vector<std::string> start_program(int argc, char** argv);

}  // namespace conify::system
