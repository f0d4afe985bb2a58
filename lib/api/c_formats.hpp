// Readers and writers that are written in C.
#pragma once

#include "conify/formats.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// Each takes one element of an array. `library` is kept alive for as long as the result is.
FormatReader wrap_reader(const conify_reader* descriptors, std::size_t index,
                         const std::shared_ptr<void>& library);
FormatWriter wrap_writer(const conify_writer* descriptors, std::size_t index,
                         const std::shared_ptr<void>& library);

}  // namespace CONIFY_NAMESPACE
