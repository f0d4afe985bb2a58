// Passes that are written in C.
#pragma once

#include "conify/passes.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// Takes one element of an array. `library` is kept alive for as long as the pass is.
Pass wrap_pass(const conify_pass* descriptors, std::size_t index,
               const std::shared_ptr<void>& library);

// An element of an array of structs that start with their size. A later header may have made them
// longer.
template <class Sized>
const Sized& element_of(const Sized* array, std::size_t index, const std::string& what) {
  const auto* element =
      reinterpret_cast<const Sized*>(reinterpret_cast<const char*>(array) + index * array->size);
  if (array->size < sizeof(Sized) || element->size != array->size)
    throw Error(Code::bad_plugin, what + "'s size is not set right");
  return *element;
}

// The other way: calls back with a descriptor that has no function, and returns the answer.
int show_pass(const Pass& pass, int (*visit)(void*, const conify_pass*), void* user);

}  // namespace CONIFY_NAMESPACE
