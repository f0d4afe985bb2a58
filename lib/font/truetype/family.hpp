#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

// The name table with the family replaced in every name that identifies the font, in every
// language. Styles, copyright, trademark and licence texts stay.
std::string with_family(std::string_view table, std::string_view family);

// If the new name table has another family than the old, and that is too long for Windows.
void warn_of_long_family(std::string_view old_table, std::string_view table,
                         std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
