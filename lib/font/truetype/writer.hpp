// Writing a TrueType font: new outlines, and everything else as it was.
#pragma once

#include "font/font.hpp"
#include "stream/writer.hpp"

namespace CONIFY_NAMESPACE {

// Thrown by the writer when a glyph cannot be put on the grid within its tolerance.
struct GridTooCoarse : std::exception {};

// Whether the glyph can be copied from the input.
inline bool keeps_its_points(const Font& font, const Outline& before, const Outline& after) {
  return font.glyf() != nullptr && before.contours == after.contours;
}

// It takes every glyph, in order. Throws if the font cannot become a TrueType font.
// `all_chosen` says that the passes were asked to change every glyph.
std::unique_ptr<Writer> truetype_writer(const Font& font, const WriteOptions& options,
                                        bool all_chosen);

}  // namespace CONIFY_NAMESPACE
