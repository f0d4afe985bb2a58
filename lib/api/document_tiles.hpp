// A document as the tiles that the viewer draws, for the preview and the playground.
#pragma once

#include "api/open_document.hpp"
#include "preview/tile.hpp"

namespace CONIFY_NAMESPACE {

// The outlines of a source, as one tile of shapes and the numbers of its glyphs.
struct Contents {
  Tile shapes;
  std::vector<std::size_t> glyphs{};
};

Contents contents_of(const OpenDocument& document, const Comparer& comparer);

// Of an SVG document, as it is painted before and after.
void add_pictures(Tile& tile, const Document& document, const Options& options);

}  // namespace CONIFY_NAMESPACE
