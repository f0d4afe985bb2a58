#pragma once

#include "api/engine.hpp"
#include "font/font_source.hpp"

namespace CONIFY_NAMESPACE {

// Writes every glyph of the font; the chosen ones go through the transform.
Conversion convert_to_truetype(const FontSource& chosen, const Transform& transform,
                               const Options& options, const std::string& file);

}  // namespace CONIFY_NAMESPACE
