#pragma once

#include "geometry/plane.hpp"
#include "stream/source.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

inline std::string subject_of_outline(const std::string& name, std::size_t index) {
  return "outline " + (name.empty() ? std::to_string(index + 1) : in_quotes(name));
}

// Outlines that are in memory already. `places` say where each is, for messages.
class DrawingSource : public Source {
 public:
  explicit DrawingSource(Drawing drawing, std::vector<Diagnostic> places = {})
      : outlines_(std::move(drawing.outlines)), places_(std::move(places)) {
    canvas = {.view = drawing.view,
              .em = drawing.em,
              .millimetres = drawing.millimetres,
              .to_pixels = translation(is_empty(drawing.view) ? Point{} : -drawing.view.min)};
  }

  std::size_t size() const override { return outlines_.size(); }

  Outline load(std::size_t index, std::vector<Diagnostic>& /*warnings*/) const override {
    return outlines_[index];
  }

  Diagnostic locate(std::size_t index) const override {
    if (!places_.empty()) return places_[index];
    return {.subject = subject_of_outline(outlines_[index].name, index)};
  }

  char32_t character(std::size_t index) const override { return outlines_[index].code_point; }

 private:
  std::vector<Outline> outlines_;
  std::vector<Diagnostic> places_;
};

// From a tolerance in the drawing's units.
void set_tolerances(Drawing& drawing, double tolerance, bool is_default);

// For a drawing that a reader has made whole. It gets the tolerance of the options.
std::unique_ptr<Source> source_of_read(Drawing drawing, std::span<const int> lines,
                                       const ReadOptions& options);

}  // namespace CONIFY_NAMESPACE
