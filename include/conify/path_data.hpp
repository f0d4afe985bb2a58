// SVG path data, with no document round it.
#pragma once

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

// Uses the tolerance and the stroke width of the options. A percentage is of the path's longer
// side. Data with an error in it is refused.
CONIFY_API Result<Outline> read_path_data(std::string_view data, const ReadOptions& options = {});

// Within what is left of the outline's tolerance. Uses only `shortest` of the options.
CONIFY_API Result<Conversion> write_path_data(const Outline& outline,
                                              const WriteOptions& options = {});

// Reads, runs the pipeline, and writes. Data that needs no change comes back as it is.
CONIFY_API Result<Conversion> convert_path_data(std::string_view data, const Options& options = {});

}  // namespace CONIFY_NAMESPACE
