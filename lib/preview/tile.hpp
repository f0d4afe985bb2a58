// One tile of the preview, as the JSON that page.js draws: a file, a line of text or a glyph.
#pragma once

#include <array>

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

// What a conversion has made of one outline. The distances are in its units.
struct Comparison {
  Outline before;
  Outline exact;     // as the passes mean it
  Outline printed;   // as the output reads back
  double moved = 0;  // on purpose, from before to exact; infinity until it is measured
  double error = 0;  // from exact to printed; the proven bound until it is measured
  std::vector<std::string> notes{};
};

struct Tile {
  std::string file, name;
  char32_t character = 0;
  bool is_line = false;
  Box view{};  // in the drawing's units; if it is empty, the bounds of the outlines
  std::vector<Comparison> outlines{};
  std::array<std::string, 2> pictures{};  // of a document, before and after; see inert_copy()
  std::vector<std::string> notes{};
};

// This takes most of the time.
void measure_distances(Tile& tile);

Box view_of(const Tile& tile);

// The most that an outline has moved, for any reason, as a share of the view.
double change_in(const Tile& tile);

std::string tile_json(const Tile& tile, const Options& options);

}  // namespace CONIFY_NAMESPACE
