#pragma once

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

inline Diagnostic coded(Code code, std::string message, std::string file = {}) {
  return {.message = std::move(message), .file = std::move(file), .code = code};
}

}  // namespace CONIFY_NAMESPACE
