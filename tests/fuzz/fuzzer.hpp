#pragma once

#include <conify/convert.hpp>

#include <cstdint>
#include <cstdlib>
#include <iostream>

#define FUZZ(text)                                                                    \
  static void fuzz(const std::string&);                                               \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    fuzz({data, data + size});                                                        \
    return 0;                                                                         \
  }                                                                                   \
  static void fuzz(const std::string&(text))

inline void require(bool holds, const char* property) {
  if (holds) return;
  std::cerr << "Broken property: " << property << '\n';
  std::abort();
}

// Whatever converts must give a document that converts to itself.
inline void check_conversion(const std::string& input, const conify::Options& options = {}) {
  const auto once = conify::convert(input, options);
  if (!once) return;
  require(once->summary.largest_error <= 1, "the error is within the tolerance");
  const auto twice = conify::convert(once->output);
  require(twice.ok(), "the output can be read");
  require(once->summary.kept > 0 || twice->output == once->output, "the output is stable");
}
