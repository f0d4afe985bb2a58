// Paint to and from the struct of the C interfaces.
#pragma once

#include "conify/outline.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// Its dashes point into the paint.
conify_paint to_c_paint(const Paint& paint);

// Throws if a known part has no valid value.
Paint from_c_paint(const conify_paint& given);

// Throws unless the struct has all fields of its first version.
void require_size(const conify_paint& paint);

}  // namespace CONIFY_NAMESPACE
