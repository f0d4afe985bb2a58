// Turning SVG icons into a font, with the files that a web page needs to use it.
#pragma once

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

// An SVG file: one icon, or a sprite sheet whose symbols are icons.
struct IconFile {
  std::string name;  // such as "home" or "arrows/left.svg", which names the icon arrows-left
  std::string content;
  std::string path{};  // for messages; default: the name
};

struct KitFile {
  std::string name;  // such as "my-icons.css"; it is safe in any folder
  std::string content;
};

struct IconKit {
  // The map of code points comes first. Store it, and hand it in again as `code_points`.
  std::vector<KitFile> files;
  std::vector<Diagnostic> warnings;
  Summary summary;
};

// `options.icon_font` names the font. With the format ttf or woff2 the kit is just the map and that
// font. An absolute tolerance is in font units. If icons fail, the error is that of the first.
CONIFY_API Result<IconKit> make_icon_font(const std::vector<IconFile>& files,
                                          const Options& options);

}  // namespace CONIFY_NAMESPACE
