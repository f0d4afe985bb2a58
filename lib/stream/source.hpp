// What an importer looks like to the code that runs a conversion.
#pragma once

#include "stream/writer.hpp"

namespace CONIFY_NAMESPACE {

struct Job;

// What a drawing has besides its outlines.
struct Canvas {
  Box view{};
  double em = 0;
  Box glyph_box{};  // the font's own claim to hold every glyph, if it makes one
  Box line_box{};   // from the ascender to the descender, at x = 0
};

struct Foreseen {
  Outcome outcome;
  std::optional<std::string> path_data;  // nothing if the outline stays as it is
};

// Its functions are safe to call from several threads at once.
class Source {
 public:
  virtual ~Source() = default;

  virtual std::size_t size() const = 0;
  virtual Outline load(std::size_t index, std::vector<Diagnostic>& warnings) const = 0;
  // The line and subject for a message about an outline.
  virtual Diagnostic locate(std::size_t index) const = 0;

  // The character that a glyph stands for; 0 if there is none.
  virtual char32_t character(std::size_t /*index*/) const { return 0; }

  // Writes the job's format by putting the new outlines into its own document, if it can.
  virtual std::optional<Conversion> rewrite(const Job& /*job*/) const { return std::nullopt; }
  // What that would make of one outline, in SVG.
  virtual std::optional<Foreseen> foresee(const Change& /*change*/, bool /*shortest*/) const {
    return std::nullopt;
  }

  Canvas canvas;
  std::vector<Diagnostic> warnings, notes;
};

}  // namespace CONIFY_NAMESPACE
