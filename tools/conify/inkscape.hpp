// The command as Inkscape's extension, which --inkscape=true asks for. Inkscape applies whatever
// comes on standard output, and opens a dialog for anything on standard error.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cli {

// The extension's arguments, or nothing if these are not such. Where they would be too long for a
// command line, Inkscape puts the options in a file.
std::optional<std::vector<std::string>> from_inkscape(const std::vector<std::string>& words);

// Returns the new document. Throws if there is none.
std::string run_for_inkscape(const std::vector<std::string>& words);

}  // namespace cli
