#pragma once

#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {

// Writes the source's own bytes with only the geometry of the changed shapes replaced.
// `original` is the file as it came, if that is compressed.
std::unique_ptr<Writer> splice_writer(const SvgSource& source, std::string_view original,
                                      const WriteOptions& options);

}  // namespace CONIFY_NAMESPACE
