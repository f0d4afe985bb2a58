// Writing a file by a FormatWriter.
#pragma once

#include "conify/formats.hpp"
#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

// The row that the writer would have in the table of formats. It refers to the writer, which must
// also be the one in the options of a job.
Format format_by(const FormatWriter& writer);

}  // namespace CONIFY_NAMESPACE
