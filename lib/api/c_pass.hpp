// Passes that are written in C.
#pragma once

#include "conify/passes.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// `library` is kept alive for as long as the pass is.
Pass wrap_pass(const conify_pass& descriptor, std::shared_ptr<void> library);

// The element of an array of structs that start with their size, which a later header may raise.
template <class Sized>
const Sized& element_of(const Sized* array, std::size_t index) {
  return *reinterpret_cast<const Sized*>(reinterpret_cast<const char*>(array) +
                                         index * array->size);
}

}  // namespace CONIFY_NAMESPACE
