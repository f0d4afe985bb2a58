// Passes that are written in C.
#pragma once

#include <cstring>

#include "conify/passes.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// Takes one element of an array. `library` is kept alive for as long as the pass is.
Pass wrap_pass(const conify_pass* descriptors, std::size_t index,
               const std::shared_ptr<void>& library);

// An element of an array of structs that have a size, which is less or more than ours if their
// header was older or newer. The fields that it lacks are 0. `first_size` is the size in ABI
// version 1.
template <class Sized>
Sized element_of(const Sized* array, std::size_t index, std::size_t first_size,
                 const std::string& what) {
  if (array->size < first_size) throw Error(Code::bad_plugin, what + "'s size is not set right");
  Sized element{};
  std::memcpy(&element, reinterpret_cast<const char*>(array) + index * array->size,
              std::min<std::size_t>(array->size, sizeof element));
  if (element.size != array->size) throw Error(Code::bad_plugin, what + "'s size is not set right");
  return element;
}

// The other way: calls back with a descriptor that has no function, and returns the answer.
int show_pass(const Pass& pass, int (*visit)(void*, const conify_pass*), void* user);

}  // namespace CONIFY_NAMESPACE
