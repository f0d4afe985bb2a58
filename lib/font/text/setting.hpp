// Setting a text as a browser does under white-space: pre and unicode-bidi: plaintext.
#pragma once

#include "font/read/selection.hpp"

namespace CONIFY_NAMESPACE {

struct SetText {
  std::vector<PlacedGlyph> glyphs;  // line by line, from the left
  Point end;                        // of the last baseline, were it as long as the longest
};

// The first baseline starts at the origin. A line that runs from the right ends with the longest.
SetText set_text(const Font& font, std::string_view text, const ReadOptions& options,
                 std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
