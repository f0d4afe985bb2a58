// The table of formats, and looking things up in it.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

const std::vector<Format>& formats();

// Throws if this build cannot write it.
const Format& format_of(OutputFormat output);

// By an extension in lower case, with its dot.
InputFormat input_format_by_extension(std::string_view extension);
std::optional<OutputFormat> output_format_by_extension(std::string_view extension);

// Those that --to takes.
std::vector<std::string> output_format_names();

// The reader for a whole file, and the file as that reader wants it. Throws if there is none.
std::pair<const Format*, DecodedText> recognize(std::string bytes);

}  // namespace CONIFY_NAMESPACE
