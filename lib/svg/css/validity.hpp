// A browser passes over a declaration that it cannot read, and an earlier one then counts.
#pragma once

#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Whether every browser takes the value. False for all that is not modelled.
bool is_surely_valid(std::string_view property, std::string_view value);

}  // namespace CONIFY_NAMESPACE
