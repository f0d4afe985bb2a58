// Plans a conversion: which drawing steps it needs, the passes, and the writer at its end.
#pragma once

#include "api/open_document.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

Conversion convert_document(const OpenDocument& document, const Options& options,
                            const Watcher& watcher = {});

// Hands the job to the writer of its format. Its source is the document's, or is derived from that.
Conversion write_document(const OpenDocument& document, Job job);

}  // namespace CONIFY_NAMESPACE
