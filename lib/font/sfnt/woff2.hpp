// The calls to the woff2 library.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// `quickly` takes half the time for 2% more bytes.
std::string packed_as_woff2(std::string_view truetype, bool quickly);

// For a FreeType that is built without Brotli. Nothing if the file is damaged.
std::optional<std::string> unpacked_woff2(std::string_view file);

}  // namespace CONIFY_NAMESPACE
