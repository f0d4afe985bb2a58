#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// The name table with the family replaced in every name that identifies the font, in every
// language. Styles, copyright, trademark and licence texts stay.
std::string with_family(std::string_view table, std::string_view family);

}  // namespace CONIFY_NAMESPACE
