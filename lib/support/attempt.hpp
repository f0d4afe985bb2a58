// Inside the library a failure is a thrown Error; at the public boundary it becomes a value.
#pragma once

#include <new>
#include <string>
#include <type_traits>

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

// Work that returns nothing gives Done.
template <class Work, class Value = std::invoke_result_t<Work>>
Result<std::conditional_t<std::is_void_v<Value>, Done, Value>> attempt(
    Work work, const std::string& file = {}) {
  Diagnostic failure;
  try {
    if constexpr (std::is_void_v<Value>) {
      work();
      return Done{};
    } else {
      return work();
    }
  } catch (const Error& error) {
    failure = error.diagnostic();
  } catch (const std::bad_alloc&) {
    failure.message = "out of memory";
    failure.code = Code::out_of_memory;
  } catch (const std::exception& error) {
    failure.message = error.what();
  } catch (...) {
    failure.message = "a callback threw something that is no std::exception";
  }
  if (failure.code == Code::unspecified) failure.code = Code::callback_failed;
  if (failure.file.empty()) failure.file = file;
  return failure;
}

}  // namespace CONIFY_NAMESPACE
