// Writing a glyph of the input again, with its points or components elsewhere.
#pragma once

#include <string>

#include "font/sfnt/glyf.hpp"

namespace CONIFY_NAMESPACE {

// The points must be whole.
std::string simple_record(const SimpleGlyph& glyph, bool overlaps);

// The composite's record with this box, and these whole offsets for its components. One that is
// placed by points stays so. With `overlaps`, it gains that flag.
std::string composite_record(std::string_view old_record, const std::vector<Component>& parts,
                             const std::vector<Point>& offsets, const Box& box, bool overlaps);

}  // namespace CONIFY_NAMESPACE
