// A drawing, as the route from an input to a writer sees it. An importer opens one, and a drawing
// step may derive another from it.
#pragma once

#include "stream/crops.hpp"
#include "stream/writer.hpp"

namespace CONIFY_NAMESPACE {

struct Job;

// What a drawing has besides its outlines.
struct Canvas {
  Box view{};
  double em = 0;
  Box glyph_box{};  // the font's own claim to hold every glyph, if it makes one
  Box line_box{};   // from the ascender to the descender, at x = 0
  double millimetres = 0;
  std::optional<Affine> to_pixels{};  // at the drawing's own size, if it has one
  bool is_crisp = false;              // some of it may be drawn without anti-aliasing
};

// Without outlines.
inline Drawing drawing_on(const Canvas& canvas) {
  return {.view = canvas.view, .em = canvas.em, .millimetres = canvas.millimetres};
}

// The place where an outline is drawn.
struct Surroundings {
  // Only outlines of one figure can touch. Both seams and joins go by this.
  std::size_t figure = 0;
  Box view{};             // in the drawing's units; empty if there is none
  bool is_fixed = false;  // it will be left as it is, whatever the passes make of it
};

// One flat colour of a glyph.
struct Layer {
  std::size_t index;                  // of its outline
  std::optional<std::uint32_t> rgba;  // nothing for the colour of the text
};

// Of a variable font.
struct SourceAxis {
  std::string tag, name;
  double min, normal, max;
};

// Its functions are safe to call from several threads at once.
class Source {
 public:
  virtual ~Source() = default;

  virtual std::size_t size() const = 0;
  virtual Outline load(std::size_t index, std::vector<Diagnostic>& warnings) const = 0;
  // The line and subject for a message about an outline.
  virtual Diagnostic locate(std::size_t index) const = 0;

  virtual Surroundings surroundings(std::size_t /*index*/) const { return {.view = canvas.view}; }
  // Of an outline that is no glyph.
  virtual std::vector<Crop> crops(std::size_t /*index*/, const Outline& outline) const {
    if (is_empty(canvas.view)) return {};
    return {{"viewBox", canvas.view, outline.placement}};
  }

  // The character that a glyph stands for; 0 if there is none.
  virtual char32_t character(std::size_t /*index*/) const { return 0; }
  // The line of the text that it is on.
  virtual std::size_t row(std::size_t /*index*/) const { return 0; }
  // What is painted in its place, from the bottom; empty unless it is a colour glyph.
  virtual std::span<const Layer> layers(std::size_t /*index*/) const { return {}; }
  virtual std::vector<SourceAxis> axes() const { return {}; }

  // Writes the job's format by putting the new outlines into its own document, if it can.
  virtual std::optional<Conversion> rewrite(const Job& /*job*/) const { return std::nullopt; }

  Canvas canvas;
  std::size_t only_layers = 0;  // how many outlines at the end are there as layers alone
  std::size_t bystanders = 0;   // how many follow after size(), which are drawn but not selected
  std::vector<Diagnostic> warnings, notes;
};

inline bool has_layers(const Source& source) {
  for (std::size_t index = 0; index < source.size(); ++index)
    if (!source.layers(index).empty()) return true;
  return false;
}

}  // namespace CONIFY_NAMESPACE
