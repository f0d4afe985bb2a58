// --icon-font: all inputs become one font.
#pragma once

#include "arguments.hpp"

namespace cli {

// Returns whether all went well. Otherwise nothing is written.
bool run_icon_font(const Arguments& arguments);

}  // namespace cli
