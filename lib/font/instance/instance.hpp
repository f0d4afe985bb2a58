// A static font from a variable one.
#pragma once

#include "font/truetype/tables.hpp"

namespace CONIFY_NAMESPACE {

// The tables at the font's position. They have outlines only if those are TrueType's.
Tables instance_tables(const Font& font);

}  // namespace CONIFY_NAMESPACE
