// Unicode's normal forms, by HarfBuzz's tables. macOS may store a file's name decomposed.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Both take UTF-8.
std::string composed(std::string_view text);
std::string without_accents(std::string_view text);

}  // namespace CONIFY_NAMESPACE
