// A document as the tiles that the viewer draws, for the preview and the playground. They show what
// a conversion to SVG has really written.
#pragma once

#include "api/open_document.hpp"
#include "preview/tile.hpp"

namespace CONIFY_NAMESPACE {

struct Contents {
  Conversion result;
  Tile shapes{}, line{};
  std::vector<Comparison> glyphs{};  // in the order of a specimen
  std::size_t left_out = 0;          // further glyphs
};

// Of a font, only the first of its glyphs are converted.
Contents contents_of(const OpenDocument& document, Options options, std::size_t most_glyphs);

// Of an SVG document, as it is painted before and after.
void add_pictures(Contents& contents, const OpenDocument& document);

}  // namespace CONIFY_NAMESPACE
