#pragma once

#include "api/engine.hpp"

namespace CONIFY_NAMESPACE {

struct Document::State {
  std::string name;
  InputFormat format = InputFormat::unknown;
  std::unique_ptr<Source> source;
  std::string zipped;  // the input, if it is SVGZ

  [[gnu::visibility("hidden")]] void read(std::string input, const ReadOptions& options);
  [[gnu::visibility("hidden")]] std::unique_ptr<Writer> writer(const WriteOptions& options) const;
  [[gnu::visibility("hidden")]] Conversion run(const Transform& transform,
                                               const Options& options) const;
};

}  // namespace CONIFY_NAMESPACE
