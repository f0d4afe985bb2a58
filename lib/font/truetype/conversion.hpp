// A font to a TrueType font, at a tolerance that its grid allows.
#pragma once

#include "font/read/font_source.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// Writes every glyph of the font; the chosen ones go through the job's transform.
Conversion convert_to_truetype(const FontSource& chosen, const Job& job);

}  // namespace CONIFY_NAMESPACE
