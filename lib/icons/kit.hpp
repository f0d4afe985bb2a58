// From icon files to the files of a kit.
#pragma once

#include "conify/icon_font.hpp"

namespace CONIFY_NAMESPACE {

// Nothing if icons fail; `failures` then has the error of each. Any other failure is thrown.
std::optional<IconKit> kit_of(const std::vector<IconFile>& files, const Options& options,
                              std::vector<Diagnostic>& failures);

}  // namespace CONIFY_NAMESPACE
