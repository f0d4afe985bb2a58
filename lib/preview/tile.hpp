// One tile of the preview, as the JSON that page.js draws: a file, a line of text or a glyph.
#pragma once

#include "preview/comparison.hpp"

namespace CONIFY_NAMESPACE {

struct Tile {
  std::string file, name;
  char32_t character = 0;
  bool is_line = false;
  Box view{};  // in the drawing's units; if it is empty, the bounds of the outlines
  std::vector<Comparison> outlines{};
  std::array<std::string, 2> pictures{};  // of a document, before and after; see inert_copy()
  std::vector<std::string> notes{};
};

Box view_of(const Tile& tile);

// The most that an outline has moved, for any reason, as a share of the view.
double change_in(const Tile& tile);

// `lambda` are the options of that pass, if it ran.
std::string tile_json(const Tile& tile, const std::string& passes, const PassOptions* lambda);

}  // namespace CONIFY_NAMESPACE
