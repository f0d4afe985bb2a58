// The flat colour of a fill or a stroke.
#pragma once

#include "svg/flat/refusal.hpp"

namespace CONIFY_NAMESPACE {

struct Ink {
  Colour colour{};
  bool is_unset = false;  // a black that nobody has set, so a page may still give it a colour
  bool is_crisp = false;  // its edges are not smoothed

  bool is_plain(std::uint32_t rgb) const { return colour == Colour{rgb}; }
  // Whether areas of the two may be merged.
  bool is_like(const Ink& other) const {
    return colour == other.colour && is_crisp == other.is_crisp;
  }
};

inline const Ink white_ink{{white_rgb}};

// What a page may still change of a drawing's colours.
struct PageColours {
  // The root's colour, which the new root keeps. Then currentColor can stay what it is.
  std::optional<Colour> text{};
  bool has_variables = false;  // a symbol may get them from where it is used
};

// Of Property::fill or stroke, with its opacity; nothing if it paints nothing. A gradient counts if
// it has just one colour. `box` is the shape's.
std::optional<Ink> ink_of(const DrawnElement& shape, Property paint, const Box& box,
                          const PageColours& page);

// With currentColor replaced, and its alpha multiplied.
Colour colour_with_opacity(const DrawnElement& element, Property colour, Property opacity);

}  // namespace CONIFY_NAMESPACE
