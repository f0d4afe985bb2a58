// An icon as areas of colour: what a drawing gives to a font.
#pragma once

#include <cstdint>

#include "conify/outline.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

struct IconLayer {
  Outline outline;
  std::optional<std::uint32_t> rgba;  // nothing for the colour of the text
};

// Its outlines are regions in the drawing's units.
struct Icon {
  Box view;
  Outline plain{};                     // in one colour
  std::vector<IconLayer> layers{};     // from the bottom; empty if it takes the colour of the text
  bool has_faded_text_colour = false;  // a font cannot hold that, so its layer is a faded black
  std::vector<Diagnostic> warnings{};
  // Its one colour, if it has one besides white. Then a whole set may be meant to be plain.
  std::optional<std::uint32_t> rgb{};
  bool has_white = false;  // besides that
};

struct NamedIcon {
  std::string name{};  // its ligature, in UTF-8
  Diagnostic place{};
  Icon icon{};
  char32_t code = 0;
};

}  // namespace CONIFY_NAMESPACE
