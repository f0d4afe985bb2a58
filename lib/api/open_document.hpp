// What a Document holds.
#pragma once

#include "conify/convert.hpp"
#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {

struct OpenDocument {
  std::string name;
  InputFormat format = InputFormat::unknown;
  std::unique_ptr<Source> source;
  std::string zipped;    // the input, if it is gzipped
  std::size_t size = 0;  // of the input

  // Null if it is of another format.
  const SvgSource* svg() const {
    return format == InputFormat::svg ? static_cast<const SvgSource*>(source.get()) : nullptr;
  }

  static const OpenDocument& of(const Document& document);
};

struct Document::State : OpenDocument {};

inline const OpenDocument& OpenDocument::of(const Document& document) { return *document.state_; }

}  // namespace CONIFY_NAMESPACE
