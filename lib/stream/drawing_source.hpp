#pragma once

#include "stream/source.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

// Outlines that are in memory already, with the lines that they start on if they have any.
class DrawingSource : public Source {
 public:
  explicit DrawingSource(Drawing drawing, std::vector<int> lines = {})
      : outlines_(std::move(drawing.outlines)), lines_(std::move(lines)) {
    canvas = {drawing.view, drawing.em};
  }

  std::size_t size() const override { return outlines_.size(); }

  Outline load(std::size_t index, std::vector<Diagnostic>& /*warnings*/) const override {
    return outlines_[index];
  }

  Diagnostic locate(std::size_t index) const override {
    const std::string& name = outlines_[index].name;
    return {.line = lines_.empty() ? 0 : lines_[index],
            .subject = "outline " + (name.empty() ? std::to_string(index + 1) : in_quotes(name))};
  }

 private:
  std::vector<Outline> outlines_;
  std::vector<int> lines_;
};

}  // namespace CONIFY_NAMESPACE
