#pragma once

#include "stream/source.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

inline std::string subject_of_outline(const std::string& name, std::size_t index) {
  return "outline " + (name.empty() ? std::to_string(index + 1) : in_quotes(name));
}

// Outlines that are in memory already, with the lines that they start on if they have any.
class DrawingSource : public Source {
 public:
  explicit DrawingSource(Drawing drawing, std::vector<int> lines = {})
      : outlines_(std::move(drawing.outlines)), lines_(std::move(lines)) {
    canvas = {.view = drawing.view, .em = drawing.em, .millimetres = drawing.millimetres};
  }

  std::size_t size() const override { return outlines_.size(); }

  Outline load(std::size_t index, std::vector<Diagnostic>& /*warnings*/) const override {
    return outlines_[index];
  }

  Diagnostic locate(std::size_t index) const override {
    return {.line = lines_.empty() ? 0 : lines_[index],
            .subject = subject_of_outline(outlines_[index].name, index)};
  }

  char32_t character(std::size_t index) const override { return outlines_[index].code_point; }

 private:
  std::vector<Outline> outlines_;
  std::vector<int> lines_;
};

// From a tolerance in the drawing's units.
void set_tolerances(Drawing& drawing, double tolerance, bool is_default);

// For a drawing that a reader has made whole. It gets the tolerance of the options.
std::unique_ptr<Source> source_of_read(Drawing drawing, std::vector<int> lines,
                                       const ReadOptions& options);

}  // namespace CONIFY_NAMESPACE
