// A page that shows outlines before and after a pipeline. It needs no network, and holds nothing
// of the input but geometry and names.
#pragma once

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

class CONIFY_API Preview {
 public:
  // Once the page holds 400 outlines, further ones are only counted.
  Result<Done> add(const Document& document, const Pipeline& pipeline);
  // With `shortest`, as WriteOptions has it.
  Result<Done> add(const Document& document, const Pipeline& pipeline, bool shortest);

  std::string html() const;

 private:
  std::vector<std::string> entries_;
  std::size_t left_out_ = 0, bytes_ = 0;
};

}  // namespace CONIFY_NAMESPACE
