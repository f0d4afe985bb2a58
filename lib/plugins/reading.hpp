// Reading a file by a FormatReader.
#pragma once

#include "conify/formats.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// Asks the reader about the start of these bytes. Throws if it fails.
bool is_recognized_by(const FormatReader& reader, std::string_view bytes);

// Throws if the reader fails, or if what it gives is not valid.
std::unique_ptr<Source> read_by(const FormatReader& reader, std::string bytes,
                                const ReadOptions& options);

}  // namespace CONIFY_NAMESPACE
