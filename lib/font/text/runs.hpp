// Cutting a text into lines, and those into runs of one script and direction.
#pragma once

#include <hb.h>

#include <cstdint>
#include <span>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// The characters [first, last) of the text. A tab is a run of its own.
struct TextRun {
  std::size_t first, last;
  int level;  // as in Unicode's bidirectional algorithm
  hb_script_t script;

  bool is_backward() const { return level % 2 != 0; }
};

struct TextLine {
  std::vector<TextRun> runs;  // from the left
  bool is_backward = false;   // its first strong character is written from the right
};

// A line break at the very end starts no line.
std::vector<TextLine> lines_of(std::span<const std::uint32_t> text);

}  // namespace CONIFY_NAMESPACE
