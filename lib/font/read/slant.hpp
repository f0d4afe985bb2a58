// How far a font leans, as measured on the stems of its letters.
#pragma once

#include <string_view>

#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// These are mostly stems, also in a script.
inline constexpr std::u32string_view stem_letters = U"bdhiklmnpu";

// In whole degrees, as Glyph has it. 0 unless the outlines plainly lean one way.
double slant_of_stems(std::span<const Bezier> curves);

}  // namespace CONIFY_NAMESPACE
