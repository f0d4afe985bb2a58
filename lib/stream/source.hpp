// What an importer and a writer look like to the code that runs a conversion. Outlines stream
// through in batches, so that a font of any size converts in little memory.
#pragma once

#include <span>

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

// What a drawing has besides its outlines.
struct Canvas {
  Box view{};
  double em = 0;
  Box glyph_box{};  // the font's own claim to hold every glyph, if it makes one
  Box line_box{};   // from the ascender to the descender, at x = 0
};

class Source {
 public:
  virtual ~Source() = default;

  virtual std::size_t size() const = 0;
  // Safe to call from several threads at once.
  virtual Outline load(std::size_t index, std::vector<Diagnostic>& warnings) const = 0;
  // The line and subject for a message about an outline.
  virtual Diagnostic locate(std::size_t index) const = 0;

  Canvas canvas;
  std::vector<Diagnostic> warnings, notes;
};

// One outline, ready to be put in its place.
struct Encoded {
  std::string bytes{};
  std::string name{};
  Box box{};
  double error = 0;  // all that has moved the outline, printing included
  std::size_t curves = 0;
  bool kept = false;
  bool changed = true;
  bool reshaped = false;
  std::vector<Diagnostic> warnings{};
};

class Writer {
 public:
  virtual ~Writer() = default;

  // Safe to call from several threads at once.
  virtual Encoded encode(std::size_t index, const Outline& before, Outline after) const = 0;
  // Called for each batch in order, and at least once; `first` is the index of its first outline.
  virtual void write(std::size_t first, std::span<Encoded> batch, const Sink& sink) = 0;
  // It may add to the warnings and the summary.
  virtual void finish(const Sink& sink, Conversion& result) = 0;
};

}  // namespace CONIFY_NAMESPACE
