// A browser passes over a declaration that it cannot read, and an earlier one then counts.
#pragma once

#include <string_view>

namespace conify {

// Whether every browser takes the value. False for all that is not modelled.
bool is_surely_valid(std::string_view property, std::string_view value);

}  // namespace conify
