// The gzip container of SVGZ files.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

// Throws if the data is damaged or unzips to more than the limit on file size.
std::string gunzip(std::string_view bytes);

// About `most` bytes of the start, or what there is before the first fault.
std::string gunzip_start(std::string_view bytes, std::size_t most);

// The same bytes for the same text: the header holds no time or name.
std::string gzip(std::string_view text);

}  // namespace CONIFY_NAMESPACE
