// A font to a TrueType font, at a tolerance that its grid allows.
#pragma once

#include "font/read/font_source.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// A node may be 0.71 units from the nearest grid point, so no default asks for less than this.
constexpr double least_grid_tolerance = 0.75;

// Writes every glyph of the font; the chosen ones go through the job's transform.
Conversion convert_to_truetype(const FontSource& chosen, const Job& job);

}  // namespace CONIFY_NAMESPACE
