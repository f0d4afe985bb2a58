// What a Document holds.
#pragma once

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

struct OpenDocument {
  std::string name;
  InputFormat format = InputFormat::unknown;
  std::unique_ptr<Source> source;
  std::string zipped;    // the input, if it is gzipped
  std::size_t size = 0;  // of the input
};

struct Document::State : OpenDocument {};

}  // namespace CONIFY_NAMESPACE
