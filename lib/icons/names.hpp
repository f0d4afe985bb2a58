// What the icons and the files of a font are called.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// A class name cannot hold white space. So a run of that, of slashes and of dots becomes a hyphen,
// as in fantasticon: "arrows/up left" gives arrows-up-left.
std::string icon_name(std::string_view text);

// The name of an icon file without its .svg or .svgz.
std::string_view without_svg_extension(std::string_view file);

// "My Icons" gives my-icons. Empty if the family has no letter or digit.
std::string kit_name(std::string_view family);

}  // namespace CONIFY_NAMESPACE
