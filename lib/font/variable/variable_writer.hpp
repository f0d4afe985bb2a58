// Writing a variable TrueType font whose masters have gone through the passes together.
#pragma once

#include "font/read/font_source.hpp"
#include "font/truetype/writer.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// Else the font is static, or its outlines and their variations can be copied.
bool needs_new_variations(const Basis& basis, const Job& job);

Conversion write_variable_font(const FontSource& chosen, const Basis& basis, const Job& job,
                               double tolerance);

}  // namespace CONIFY_NAMESPACE
